using HsCheck.Checking;
using HsCheck.Circuits;
using HsCheck.Diagrams;
using HsCheck.Engines;
using HsCheck.Engines.Sat;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Symbolic;
using HsCheck.Questions.Monitors;
using HsCheck.Resources;
using HsCheck.Sat.Proving;
using HsCheck.Sentences;
using HsCheck.Signatures;
using static HsCheck.Sentences.Writing;

namespace HsCheck.Questions;

/// <summary>
/// Is there a run on which some requirements hold and others fail? Diagrams of the watches follow long timers, the SAT engine copes
/// with many names, the ordinary engines take what has no watch, and a simple run may do where nothing decides. They take turns.
/// </summary>
internal sealed class RunSearch(World world, Requirement[] holding, Requirement[] failing, Budget budget)
{
    private const int TurnGrowth = 16;

    private readonly FreeName[] _names = world.NamesIn([.. holding, .. failing]);

    /// <summary>The names that a run is to have, if they are more than those of the requirements.</summary>
    public FreeName[] Shown
    {
        get => field ?? _names;
        init;
    }

    /// <summary>Null if there is none. Otherwise it makes the run, which may cost as much again.</summary>
    /// <exception cref="LimitReachedException">A limit was reached, or nothing decides it.</exception>
    public Func<Run>? Find()
    {
        List<Method> methods = [new(ByDiagrams, 1), new(BySat, 4), new(ByEngines, 4)];
        LimitReachedException? firstLimit = null;
        for (
            long turn = budget.Tuning.FirstQuestionTurn;
            methods.Count > 0;
            turn = TurnGrowth * Math.Min(turn, long.MaxValue >> 8)
        )
        {
            foreach (Method method in methods.ToArray())
            {
                try
                {
                    Func<Run>? found = null;
                    if (budget.Turn(methods.Count == 1 ? long.MaxValue / 2 : turn / method.Divisor, () => found = method.Find()))
                        return found;
                }
                catch (Exception fault) when (budget.AsLimit(fault) is { } limit)
                {
                    (firstLimit, _) = (firstLimit ?? limit, methods.Remove(method));
                }

                budget.Poll();
            }

            if (turn == budget.Tuning.FirstQuestionTurn && SimpleRun() is { } simple)
                return () => simple;
        }

        throw firstLimit!;
    }

    /// <summary>Whether a run is one of those that are sought. False too if a replay reaches a limit.</summary>
    public bool Fits(Run run)
    {
        try
        {
            return failing.All(each => world.Replay(run, each).Verdict == Verdict.Violated)
                && holding.All(each => world.Replay(run, each).Verdict == Verdict.Holds);
        }
        catch (LimitReachedException)
        {
            return false;
        }
    }

    private Run? SimpleRun() =>
        SimpleRuns
            .Of(Shown, budget)
            .FirstOrDefault(run =>
            {
                budget.Poll();
                return Fits(run);
            });

    /// <summary>Each requirement fails by a state that breaks it, or for ever. This gives every choice: the watches, and the goals.</summary>
    private IEnumerable<(RunWatch[] Kept, Signal[] Goals)> Ways() =>
        failing.Aggregate(
            (IEnumerable<(RunWatch[] Kept, Signal[] Goals)>)
                [(Array.ConvertAll(holding, each => world.Watches.Holding(each, budget)), [])],
            (ways, each) => ways.SelectMany(way => WaysToFail(each, way.Kept, way.Goals))
        );

    private IEnumerable<(RunWatch[], Signal[])> WaysToFail(Requirement requirement, RunWatch[] kept, Signal[] goals)
    {
        if (world.Watches.Holding(requirement, budget) is { Guesses: false, Breaks: { IsFalse: false } breaks })
            yield return (kept, [.. goals, breaks]);
        if (world.Watches.FailingForEver(requirement, budget) is { } endless)
            yield return ([.. kept, endless], goals);
    }

    /// <summary>That each goal has been true by the state before.</summary>
    private Signal Met(Signal[] goals) => world.Watches.Circuit.All(goals.Select(world.Watches.HasBeen));

    public Func<Run>? ByDiagrams() =>
        Ways().Select(way => ByDiagrams(way.Kept, way.Goals)).FirstOrDefault(found => found is not null);

    /// <summary>
    /// A path to the goals that the kept watches can go on from, and then a fair lasso of those alone. Finding all the states that can go
    /// on takes a round for each step of a timer, so it is put off: mostly the goals are out of reach, or a run can come to rest after them.
    /// </summary>
    private Func<Run>? ByDiagrams(RunWatch[] kept, Signal[] goals)
    {
        Signal[] seen = Array.ConvertAll(goals, world.Watches.HasBeen),
            signals = [.. seen, .. kept.SelectMany(watch => watch.Signals)];

        var arena = new Arena(world.Watches, signals, _names, budget);
        (Leaps leaps, Bdd start, Bdd met) = (
            arena.LeapsOf(kept, seen),
            arena.StartOf(world.Watches.ConeOf(signals)),
            arena[Met(goals)]
        );
        var runs = new Lazy<(DiagramSpace Space, Acceptance Acceptance, StateSet Viable)>(() => arena.RunsOf(kept));
        if (
            !leaps.Connect(start, met & arena.AtRest(kept))
            && !(leaps.Connect(start, met) && leaps.Connect(start, met & runs.Value.Viable.Diagram()))
        )
        {
            return null;
        }

        return () =>
        {
            ((DiagramSpace onward, Acceptance acceptance, StateSet viable), DiagramSpace whole) = (
                runs.Value,
                arena.SpaceOf(kept, seen)
            );
            int[] path = whole.ShortestPath(whole.Initial, whole.SetOf(met) & viable, viable)!;
            Walk approach = Walk.Along(whole, path);
            Walk lasso = new Lassos(onward, acceptance).From(onward.Only(path[^1]), viable);
            return new Run(
                world.Watches.RowsOf([.. arena.FramesOf(approach), .. arena.FramesOf(lasso)], Shown, budget),
                approach.Steps.Length + lasso.Loop
            )
            {
                Needed = approach.Steps.Length,
            };
        };
    }

    public Func<Run>? BySat() => Ways().Select(way => BySat(way.Kept, Met(way.Goals))).FirstOrDefault(found => found is not null);

    private Func<Run>? BySat(RunWatch[] kept, Signal met)
    {
        Watches watches = world.Watches;
        Signal[] guards = [watches.AreValid(_names), .. kept.Select(watch => !watch.Breaks)],
            justice = [.. kept.SelectMany(watch => watch.Justice)];
        var monitor = new NetlistBuilder(watches.Circuit, watches.Builder.NextVariable);
        (Signal closes, Signal saves) = LassoCircuit.Closing(
            watches.ConeOf([.. guards, .. justice]).Latches,
            monitor,
            justice,
            []
        );
        Netlist netlist = (watches.ConeOf([met, .. guards, .. justice]) with { Guards = guards }).With(
            monitor.Build(closes & met)
        );
        return Prover.Run(netlist, budget) is Answer.Reachable(var frames, _)
            ? () =>
                new Run(watches.RowsOf(frames[..^1], Shown, budget), Array.FindIndex(frames, frame => saves.IsTrueIn(frame)))
                {
                    Needed = frames.Length - 1,
                }
            : null;
    }

    /// <summary>The run is a counterexample on the free model. One formula that is to fail stays in its own logic.</summary>
    public Func<Run>? ByEngines()
    {
        (Formula formula, Semantics semantics) = (holding, failing) is ([], [var only])
            ? (world.FormulaOf(only, world.Coded(only)), only.Semantics)
            : (No(And([.. holding.Select(InLtl), .. failing.Select(each => No(InLtl(each)))])), Semantics.NonStrict);
        Run? run = BareCheck.Refute(
            FreeModels.Of(Shown, budget),
            formula,
            world.OptionsFor(semantics),
            budget,
            (refuted, structure) =>
            {
                Trace trace = refuted.Refutation.Run ?? refuted.Refutation.Trace;
                IEnumerable<Valuation> states = trace.RepeatsFrom is null ? trace.States : trace.States[..^1];
                Fact[][] rows = [.. states.Select(state => Watches.RowOf(structure.Interpretation.FactsOf(state), Shown))];
                return new Run(rows, trace.Loop ?? trace.RepeatsFrom ?? rows.Length - 1) { Needed = rows.Length };
            }
        );
        return run is null ? null : () => run;
    }

    private Formula InLtl(Requirement requirement)
    {
        Formula formula = world.FormulaOf(requirement, world.Coded(requirement));
        if (formula.Language != Language.Sentence)
            return Pointwise.InLtl(formula, requirement.Semantics);
        Obligations[] all = world.ObligationsOf(formula);
        Formula finite = Failure.NoneOf(all.SelectMany(each => each.Finite).Where(each => !each.IsAtDeadEnd));
        return And([
            .. all.SelectMany(each => each.OnRuns)
                .Select(rest => rest.Formula)
                .Prepend(finite)
                .Select(part => Pointwise.InLtl(part, Semantics.NonStrict)),
        ]);
    }

    /// <param name="Find">The search.</param>
    /// <param name="Divisor">It gets this fraction of a turn.</param>
    private sealed record Method(Func<Func<Run>?> Find, int Divisor);
}
