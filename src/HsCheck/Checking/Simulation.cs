using HsCheck.Circuits;
using HsCheck.Evidence;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resolving;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>Why a simulation ended.</summary>
internal enum StopCause
{
    Steps,
    Until,
    DeadEnd,
}

/// <summary>A random path from an initial state.</summary>
/// <param name="Path">The path, which has been replayed.</param>
/// <param name="Stop">Why it ends.</param>
/// <param name="BlockingLines">At a dead end, the lines that allow no step.</param>
/// <param name="Mentions">The names in the condition that it was to stop at.</param>
/// <param name="Letters">The letters that the model's states may have.</param>
internal sealed record Simulation(Counterexample Path, StopCause Stop, int[] BlockingLines, string[] Mentions, string[] Letters)
{
    /// <exception cref="InputException">The condition does not fit the model.</exception>
    /// <exception cref="LimitReachedException">A time or memory limit was reached.</exception>
    public static Simulation Run(Model model, int length, int seed, Formula? until, CheckOptions options) =>
        DeepStack.Run(() =>
            model.Use(options.NewBudget, budget =>
                until is null
                    ? Run(model, length, new Random(seed), null, budget)
                    : PreparedModel.Use(
                        model,
                        RequireTestable(model, until, budget),
                        new CheckOptions { Deadlocks = DeadlockPolicy.Keep },
                        budget,
                        prepared => Run(prepared.Model, length, new Random(seed), prepared.Resolve(budget), budget)
                    )
            )
        );

    private static Simulation Run(Model model, int length, Random random, Property? goal, Budget budget)
    {
        budget.EnterPhase("simulating");
        (Formula? until, Resolution resolution) = (goal?.Formula, goal?.Resolution ?? new Resolution());
        var setting = new Setting(resolution, Semantics.NonStrict, Time.Branching, TimeAmount.Of(null), Engine.Auto);
        var problem = new Problem(model.OpenStates(budget), setting, budget);
        Func<Valuation, bool> isGoal = until is null ? _ => false : Tester(problem, until);
        IWalker walker = model.Walker(random, budget);
        (List<Valuation> states, List<Valuation> inputs, StopCause? stop) = ([walker.Start()], [], null);
        while (stop is null)
        {
            budget.Spend(16);
            (Valuation Inputs, Valuation Target)? step = walker.Step(states[^1]);
            stop =
                isGoal(states[^1]) ? StopCause.Until
                : step is null ? StopCause.DeadEnd
                : states.Count == length ? StopCause.Steps
                : null;
            if (stop is not null)
                break;
            inputs.Add(step!.Value.Inputs);
            states.Add(step.Value.Target);
        }

        Structure structure = problem.Structure;
        Move[] moves = Replay.RequireInitial(structure, new Trace([.. states], [.. inputs]));
        State[] track = new StateCopies(structure).Of([.. states.Select(structure.Numbering.NumberOf)]);
        return new Simulation(
            new Counterexample(track, IsShortest: false) { Moves = moves },
            stop.Value,
            stop == StopCause.DeadEnd ? DeadEnd.LinesAt(model, states[^1], budget) : [],
            until is null ? [] : problem.NamesIn(until),
            [.. structure.StateLetters]
        );
    }

    private static Formula RequireTestable(Model model, Formula condition, Budget budget)
    {
        if (condition.Shape.Languages != Language.None)
            throw condition.Origin.Error("a simulation explores nothing, so --until takes a condition on one state");
        if (
            Resolution.AtomsIn(condition).FirstOrDefault(atom => atom is Letter { Name: Structure.DeadlockLetter })
                is { } deadlock
            && model is CircuitModel
            && !model.Vocabulary(budget).HasLetter(Structure.DeadlockLetter)
        )
        {
            throw deadlock.Origin.Error("a simulation stops at a dead end by itself; leave 'deadlock' out");
        }

        return condition;
    }

    private static Func<Valuation, bool> Tester(Problem problem, Formula condition)
    {
        Structure structure = problem.Structure;
        problem.Expressions.Atoms.Validate(condition, allowsSteps: false);
        Func<int, int, bool?> valueAt = problem.Expressions.Valuer(condition);
        return valuation =>
        {
            int state = structure.Numbering.NumberOf(valuation);
            bool? value = valueAt(state, state);
            if (value is null)
                problem.Expressions.Atoms.RequireDefined(condition, problem.Space.Only(state));
            return value == true;
        };
    }
}
