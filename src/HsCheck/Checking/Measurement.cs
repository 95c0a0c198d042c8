using HsCheck.Checking;
using HsCheck.Engines;
using HsCheck.Evidence;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck;

/// <summary>The shortest and the longest track that starts in a reachable state and satisfies an HS formula.</summary>
public sealed class Measurement
{
    private Measurement() { }

    /// <summary>Null if there is no such track.</summary>
    public MeasuredTrack? Shortest { get; private init; }

    /// <summary>Null if there is no such track, or no longest one.</summary>
    public MeasuredTrack? Longest { get; private init; }

    /// <summary>Whether there are such tracks beyond any length.</summary>
    public bool IsUnbounded => Repeatable is not null;

    /// <summary>From <see cref="ModelChecker.MeasureOf"/>, the least value. Null if there is no track.</summary>
    public MeasuredBound? Least { get; private init; }

    /// <summary>The same for the greatest.</summary>
    public MeasuredBound? Greatest { get; private init; }

    /// <summary>If so, one of them, and the states in it that can be repeated any number of times.</summary>
    public (MeasuredTrack Example, Range Cycle)? Repeatable { get; private init; }

    /// <summary>Doubts about the formula or the model.</summary>
    public IReadOnlyList<Warning> Warnings { get; private init; } = [];

    internal Engine Engine { get; private init; }

    internal bool HasOpaqueNames { get; private init; }

    internal IReadOnlyList<string> Mentions { get; private init; } = [];

    internal static Measurement Take(
        Model model,
        Formula formula,
        CheckOptions options,
        MeasureSum? of = null,
        CancellationToken cancellation = default
    )
    {
        Languages.RequireHs(formula, "measure");
        if (options.Engine is not (Engine.Auto or Engine.Representative or Engine.Symbolic))
        {
            throw new InputException(
                $"the {options.Engine.Spelling()} engine cannot measure; the representative and the symbolic engine can"
            );
        }
        return DeepStack.Run(() =>
            model.Use(
                () => options.NewBudget(cancellation),
                budget =>
                {
                    try
                    {
                        bool lists =
                            options.Engine == Engine.Auto
                                ? model is not CircuitModel gates || gates.IsCheapToList(budget)
                                : options.Engine == Engine.Representative;
                        CheckOptions chosen = options with { Engine = lists ? Engine.Representative : Engine.Symbolic };
                        Formula whole = of is null ? formula : Chain.Of(Connective.And, [formula, HasValues(of)]);
                        return Take(new StructureChoice(model, whole, chosen, budget).Whole(), whole, of);
                    }
                    catch (OverflowException) when (of is not null)
                    {
                        throw MeasureBinder.Overflow(of.Summands[0].Origin);
                    }
                    catch (Exception fault) when (fault is OutOfMemoryException or InsufficientExecutionStackException)
                    {
                        throw budget.AsLimit(fault)!;
                    }
                }
            )
        );
    }

    /// <summary>True on the tracks where a sum has a value. It also has the sum's names checked.</summary>
    private static MeasureComparison HasValues(MeasureSum sum) =>
        new(
            sum.Summands[0].Origin,
            new MeasureSum([.. sum.Summands.Select(summand => summand with { Factor = 0 })]),
            Comparator.AtLeast,
            new MeasureSum([])
        );

    private static Measurement Take(Dispatcher engines, Formula formula, MeasureSum? of)
    {
        Problem problem = engines.Problem;
        var copies = new StateCopies(problem.Structure);
        Warning[] warnings =
        [
            .. new Pitfalls(problem).Find(formula),
            .. FairnessWarnings.Of(formula, engines, isViolated: false),
        ];
        problem.Budget.EnterPhase("measuring");
        Term term = problem.Binder.Bind(formula);
        Extremes? found = of is null ? Extremes.Of(term, engines.Automata) : null;
        Optima? optima = of is null ? null : new Optima(engines.Automata, term, of, formula);
        if (found is { Cycle: { } repeated })
            RequireSatisfying([.. found.Longest[..repeated.End], .. found.Longest[repeated.Start..]]);
        return new Measurement
        {
            Shortest = found is null ? null : Replayed(found.Shortest),
            Longest = found is { Cycle: null } ? Replayed(found.Longest) : null,
            Repeatable = found is { Cycle: { } cycle } ? (Replayed(found.Longest), cycle) : null,
            Least = Bound(optima?.Towards(-1), -1),
            Greatest = Bound(optima?.Towards(1), 1),
            Warnings = warnings,
            Engine = problem.Engine,
            HasOpaqueNames = problem.Structure.Source.HasOpaqueNames,
            Mentions = FormulaCheck.NamesIn(formula, problem),
        };

        TrackEvaluator RequireSatisfying(int[] states)
        {
            Replay.RequireTrack(problem, states);
            var track = new TrackEvaluator(problem, engines, states);
            Replay.Require(track.Holds(term, track.Whole), "the formula is false on a measured track");
            return track;
        }

        Rational ValueOn(int[] states) =>
            new Readings(problem, RequireSatisfying(states), new Stretch(0, states.Length)).ValueOf(of!);

        MeasuredBound? Bound(Optimum? optimum, int sign)
        {
            if (optimum is not var (value, states, turn))
                return null;
            Rational own = ValueOn(states);
            bool isRight = turn is not { } again
                ? own == value
                : (ValueOn([.. states[..again.End], .. states[again.Start..]]) - own).Sign == sign;
            Replay.Require(isRight, "a measured track has another value");
            return new MeasuredBound(value, Replayed(states), turn);
        }

        MeasuredTrack Replayed(int[] states)
        {
            RequireSatisfying(states);
            int[] approach = problem.Space.ShortestPath(
                problem.Space.Initial,
                problem.Space.Only(states[0]),
                problem.Space.Universe
            )!;
            return new MeasuredTrack(
                copies.Of(states),
                copies.Of(approach),
                Replay.RequireInitial(problem.Structure, Replay.RequirePath(problem, [.. approach, .. states[1..]]))
            );
        }
    }
}
