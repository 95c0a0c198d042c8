using HsCheck.Checking;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resources;

namespace HsCheck.Specs;

/// <summary>Runs planned checks side by side. Each model is loaded once, and let go after its last check.</summary>
/// <param name="jobs">How many checks may run at once.</param>
/// <param name="load">Opens the model of a check, on any thread.</param>
/// <param name="progress">Is told how many checks are done.</param>
internal sealed class Runner(int jobs, Func<PlannedCheck, Subject> load, Progress? progress)
{
    public const string StandardInput = "-";

    /// <summary>What is done with a formula and its model.</summary>
    public Func<Subject, Formula, CheckOptions, List<CheckResult>> Answer { get; init; } = FormulaCheck.Check;

    /// <summary>Applies a function on several deep threads. The results keep the order of the items.</summary>
    public static TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, int jobs, Func<TItem, TResult> work)
    {
        var results = new TResult[items.Count];
        int taken = -1;
        var helpers = new List<Func<bool>>();
        while (helpers.Count + 1 < Math.Min(Math.Min(jobs, DeepStack.MostThreads), items.Count))
            helpers.Add(DeepStack.Start(Work));
        DeepStack.Run(Work);
        helpers.ForEach(wait => wait());
        return results;

        bool Work()
        {
            for (int index; (index = Interlocked.Increment(ref taken)) < items.Count;)
                results[index] = work(items[index]);
            return true;
        }
    }

    /// <summary>The outcomes, in the order of the plan. An entry for a model's own properties gives one for each.</summary>
    public CheckOutcome[] Run(IReadOnlyList<PlannedCheck> plan)
    {
        var outcomes = new CheckOutcome[plan.Count][];
        Run(plan, [.. Enumerable.Range(0, plan.Count)], jobs, outcomes);

        // The memory is shared, so a check may have been crowded out. Alone, its verdict no longer depends on its neighbours.
        if (jobs > 1 && plan.Count > 1)
        {
            int[] crowded = [.. Enumerable.Range(0, plan.Count).Where(index => outcomes[index].Any(each => each.RanOutOfMemory))];
            Run(plan, crowded, 1, outcomes);
        }
        return
        [
            .. outcomes
                .SelectMany(some => some)
                .Where(outcome => !(outcome.Planned.IsTentative && outcome.Fault is InputException)),
        ];
    }

    private static string Identity(string model) => model is StandardInput or "" ? model : Path.GetFullPath(SystemPath.Of(model));

    private void Run(IReadOnlyList<PlannedCheck> plan, int[] chosen, int threads, CheckOutcome[][] outcomes)
    {
        // The checks of as many models as there are threads take turns: no thread waits for another's load, and few models are
        // held.
        var work = new List<(int Index, int Turn, SharedModel Model)>();
        var identities = chosen.Select(index => plan[index].Model).Distinct().ToDictionary(model => model, Identity);
        foreach (
            IGrouping<string, int>[] together in chosen
                .GroupBy(index => identities[plan[index].Model] + Subjects.VariantOf(plan[index].Model, plan[index].Options))
                .Chunk(threads)
        )
        {
            work.AddRange(
                together
                    .SelectMany(users =>
                    {
                        PlannedCheck first = plan[users.First()];
                        IEnumerable<Formula> formulas = users.Select(index => plan[index].Formula).OfType<Formula>();
                        var model = new SharedModel(() => Load(first, formulas), users.Count(), threads);
                        return users.Select((index, turn) => (Index: index, Turn: turn, Model: model));
                    })
                    .OrderBy(entry => entry.Turn)
            );
        }

        int done = plan.Count - chosen.Length;
        progress?.Checks = (done, plan.Count);
        Map(work, threads, item =>
        {
            PlannedCheck check = plan[item.Index];
            try
            {
                outcomes[item.Index] = check.StandsForProperties
                    ? OwnProperties.Check(check, () => item.Model.At(item.Turn))
                    : CheckOutcome.Of(
                        check,
                        () => item.Model.At(item.Turn),
                        (model, formula) => Answer(model, formula, check.Options)
                    );
            }
            finally
            {
                item.Model.Release(item.Turn);
            }

            progress?.Checks = (Interlocked.Increment(ref done), plan.Count);
            return true;
        });
    }

    /// <summary>A recording is told of all the formulas that it will get, so that one pass serves them.</summary>
    private Subject Load(PlannedCheck first, IEnumerable<Formula> formulas)
    {
        Subject subject = load(first);
        (subject as RecordingFile)?.Expect(formulas, first.Options.IsShown);
        return subject;
    }

    private sealed class SharedModel(Func<Subject> load, int users, int threads)
    {
        private readonly TaskCompletionSource[] _ends = [.. Enumerable.Range(0, users).Select(_ => new TaskCompletionSource())];
        private Lazy<Subject>? _model = new(load);
        private int _users = users;

        /// <summary>Diagrams keep what each check has found, so their checks go in order, and every run finds the same.</summary>
        public Subject At(int turn)
        {
            Subject model = _model!.Value;
            for (int earlier = turn - 1; model is CircuitModel && earlier >= Math.Max(0, turn - threads); earlier--)
                _ends[earlier].Task.Wait();
            return model;
        }

        public void Release(int turn)
        {
            _ends[turn].SetResult();
            if (Interlocked.Decrement(ref _users) == 0)
                _model = null;
        }
    }
}
