using HsCheck.Checking;
using HsCheck.Formats;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Specs;

/// <summary>Runs planned checks side by side. Each model is loaded once, and let go after its last check.</summary>
/// <param name="jobs">How many checks may run at once.</param>
/// <param name="standardInput">Opens the model named <c>-</c>.</param>
internal sealed class Runner(int jobs, Func<Stream> standardInput)
{
    public const string StandardInput = "-";

    private Lazy<Model>? _piped;

    /// <summary>Told how many checks are done, from any thread.</summary>
    public Action<int>? OnDone { get; init; }

    /// <summary>Shown each model before it is used, on any thread. It may refuse the model.</summary>
    public Action<Model>? OnLoad { get; init; }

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

    /// <summary>Opens a model. A recording is told of all the formulas that it will get.</summary>
    public Model Load(string path, CheckOptions options, IEnumerable<Formula>? formulas = null)
    {
        Budget budget = options.NewBudget().For(path);
        Model model =
            path == StandardInput
                ? LazyInitializer
                    .EnsureInitialized(ref _piped, () => new(() => ModelLoader.Read(standardInput(), "<stdin>", budget)))
                    .Value
                : ModelLoader.Load(path, budget);
        (model as RecordingFile)?.Expect(formulas ?? [], options.IsShown);
        OnLoad?.Invoke(model);
        return model;
    }

    /// <summary>For what takes every state whole: a recording comes as a chain of them.</summary>
    public Model LoadWhole(string path, CheckOptions options) =>
        Load(path, options) is var model && model is RecordingFile recording ? RecordingCases.AsChain(recording, options) : model;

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
        return [.. outcomes.SelectMany(some => some)];
    }

    private static string Identity(string model) => model is StandardInput or "" ? model : Path.GetFullPath(SystemPath.Of(model));

    private void Run(IReadOnlyList<PlannedCheck> plan, int[] chosen, int threads, CheckOutcome[][] outcomes)
    {
        // The checks of as many models as there are threads take turns: no thread waits for another's load, and few models are
        // held.
        var work = new List<(int Index, SharedModel Model)>();
        var identities = chosen.Select(index => plan[index].Model).Distinct().ToDictionary(model => model, Identity);
        foreach (IGrouping<string, int>[] together in chosen.GroupBy(index => identities[plan[index].Model]).Chunk(threads))
        {
            work.AddRange(
                together
                    .SelectMany(users =>
                    {
                        PlannedCheck first = plan[users.First()];
                        IEnumerable<Formula> formulas = users.Select(index => plan[index].Formula).OfType<Formula>();
                        var model = new SharedModel(() => Load(first.Model, first.Options, formulas), users.Count());
                        return users.Select((index, turn) => (Turn: turn, Item: (index, model)));
                    })
                    .OrderBy(entry => entry.Turn)
                    .Select(entry => entry.Item)
            );
        }

        int done = plan.Count - chosen.Length;
        Map(work, threads, item =>
        {
            PlannedCheck check = plan[item.Index];
            outcomes[item.Index] = check.StandsForProperties
                ? OwnProperties.Check(check, () => item.Model.Value)
                : CheckOutcome.Of(
                    check,
                    () => item.Model.Value,
                    (model, formula) => FormulaCheck.Check(model, formula, check.Options)
                );
            item.Model.Release();
            OnDone?.Invoke(Interlocked.Increment(ref done));
            return true;
        });
    }

    private sealed class SharedModel(Func<Model> load, int users)
    {
        private Lazy<Model>? _model = new(load);
        private int _users = users;

        public Model Value => _model!.Value;

        public void Release()
        {
            if (Interlocked.Decrement(ref _users) == 0)
                _model = null;
        }
    }
}
