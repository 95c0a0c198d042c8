using HsCheck.Checking;
using HsCheck.Engines;
using HsCheck.Evidence;
using HsCheck.Evidence.Recorded;
using HsCheck.Formats.Recorded;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Recordings;
using HsCheck.Resolving;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck;

/// <summary>The shortest and the longest track that starts in a reachable state and satisfies an HS formula.</summary>
public sealed class Measurement
{
    private Measurement() { }

    private Measurement(Measurement empty) =>
        (Warnings, Engine, HasOpaqueNames, Mentions) = (empty.Warnings, empty.Engine, empty.HasOpaqueNames, empty.Mentions);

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
    public IReadOnlyList<Warning> Warnings { get; private set; } = [];

    internal static Measurement OfRecording => new() { Engine = Engine.Recording };

    /// <summary>For a sentence, its tightest bound. That is <see cref="Least"/> or <see cref="Greatest"/>, or both.</summary>
    internal Margin? Margin { get; private init; }

    internal Engine Engine { get; private init; }

    internal bool HasOpaqueNames { get; private init; }

    internal IReadOnlyList<string> Mentions { get; private init; } = [];

    private (int?, int?, Rational?, Rational?) Figures =>
        (Shortest?.Track.Count, Longest?.Track.Count, Least?.Exact, Greatest?.Exact);

    internal static Measurement Take(Subject subject, Formula formula, CheckOptions options, MeasureSum? of = null)
    {
        bool isSentence = formula.Language == Language.Sentence;
        if (isSentence && of is not null)
        {
            throw of.Summands[0]
                .Origin.Error("a sentence is measured by its own bound; leave --of out, or put this in its claim");
        }

        (Formula inHs, options) = (isSentence ? formula : Languages.RequireHs(formula, "measure"), options.For(formula));
        Formula valued = of is null ? inHs : Chain.Of(Connective.And, [inHs, HasValues(of)]);
        if (Array.Find(of?.Summands ?? [], summand => summand.Absolute is not null) is { } absolute)
            throw absolute.Origin.Error("measure gives the least and the greatest value with their signs; leave abs out");
        if (subject is Model model)
        {
            return DeepStack.Run(() =>
                model.Use(options.NewBudget, budget =>
                    PreparedModel.Use(model, valued, options, budget, prepared => Take(prepared, of, budget))
                )
            );
        }

        List<Measurement> cases = RecordingCases.Map((RecordingFile)subject, valued, [], options, run =>
        {
            Measurement found = Take(run, of, options);
            found.Warnings = [.. found.Warnings, .. run.Cautions(other => Take(other, of, options).Figures != found.Figures)];
            return found;
        });
        return cases is [var only]
            ? only
            : throw new InputException($"measure takes one run, and --case makes {cases.Count}; 'hscheck find' takes them all");
    }

    internal static Measurement Take(Model model, Property property, CheckOptions options, MeasureSum? of, Budget budget)
    {
        SearchingEngines engines = new StructureChoice(model, property, options, budget).Whole();
        var doubts = new ModelDoubts(model, property, options, engines, wasRaced: false);
        return Take(engines, property.Formula, of, [.. doubts.OnNames(), .. doubts.OnFairness(isViolated: false)]);
    }

    internal Measurement AsMargin(Margin margin, MeasuredBound? least, MeasuredBound? greatest, Warning[] warnings) =>
        new(this)
        {
            Margin = margin,
            Least = least,
            Greatest = greatest,
            Warnings = warnings,
        };

    /// <summary>True on the tracks where a sum has a value. It also has the sum's names checked.</summary>
    internal static MeasureComparison HasValues(MeasureSum sum) =>
        new(
            sum.Summands[0].Origin,
            new MeasureSum([.. sum.Summands.Select(summand => summand with { Factor = 0 })]),
            Comparator.AtLeast,
            new MeasureSum([])
        );

    private static Measurement Take(PreparedModel prepared, MeasureSum? written, Budget budget)
    {
        (Model model, MeasureSum? of) = (prepared.Model, written is null ? null : prepared.Words.Expand(written));
        try
        {
            if (prepared.Formula.Language == Language.Sentence)
                return Margins.OnModel(prepared, budget);
            Property resolved = prepared.Resolve(budget);
            CheckOptions chosen = prepared.Options with { Engine = Plan.ForMeasuring(model, prepared.Options.Engine, budget) };
            Measurement found = Take(model, resolved, chosen, of, budget);
            found.Warnings =
            [
                .. found.Warnings,
                .. resolved.Cautions(other => Take(model, other, chosen, of, budget).Figures != found.Figures),
            ];
            return found;
        }
        catch (OverflowException)
        {
            throw MeasureBinder.Overflow(of?.Summands[0].Origin ?? prepared.Formula.Origin);
        }
        catch (Exception fault) when (fault is OutOfMemoryException or InsufficientExecutionStackException)
        {
            throw budget.AsLimit(fault)!;
        }
    }

    private static Measurement Take(RecordedCase run, MeasureSum? written, CheckOptions options)
    {
        if (run.Property.Language == Language.Sentence)
            return Margins.OnRecording(run, options);
        MeasureSum? of = written is null ? null : run.Words.Expand(written);
        (var extremes, Rows rows) = (new RecordingExtremes(run.Engine, run.Property.Formula), run.Rows(options));
        return new Measurement
        {
            Shortest = of is null ? Track(extremes.Shortest()) : null,
            Longest = of is null ? Track(extremes.Longest()) : null,
            Least = Bound(-1),
            Greatest = Bound(1),
            Warnings = [.. run.Warnings()],
            Engine = Engine.Recording,
        };

        MeasuredTrack? Track(RowRange? found) =>
            found is { } range ? new MeasuredTrack(rows.Over(range), rows.Over(new RowRange(0, range.First)), []) : null;

        MeasuredBound? Bound(int sign) =>
            of is not null && extremes.Towards(sign, of) is var (value, range)
                ? new MeasuredBound(value, Track(range)!, null)
                : null;
    }

    private static Measurement Take(SearchingEngines engines, Formula formula, MeasureSum? of, Warning[] warnings)
    {
        Problem problem = engines.Problem;
        var copies = new StateCopies(problem.Structure);
        var empty = new Measurement
        {
            Warnings = warnings,
            Engine = problem.Engine,
            HasOpaqueNames = problem.Structure.Source.HasOpaqueNames,
            Mentions = problem.NamesIn(formula),
        };
        problem.Budget.EnterPhase("measuring");
        Term term = problem.Binder.Bind(formula);
        if (engines.Unrefined?.Settling(term) is not { } refined)
            return empty;
        Extremes? found = of is null ? Extremes.Of(refined.Lift(term), refined.Engine) : null;
        Optima? optima = of is null ? null : OptimaOf(of);
        if (found is { Cycle: { } repeated })
            RequireSatisfying([.. found.Longest[..repeated.End], .. found.Longest[repeated.Start..]]);
        return new Measurement(empty)
        {
            Shortest = found is null ? null : Replayed(found.Shortest),
            Longest = found is { Cycle: null } ? Replayed(found.Longest) : null,
            Repeatable = found is { Cycle: { } cycle } ? (Replayed(found.Longest), cycle) : null,
            Least = Bound(optima?.Towards(-1), -1),
            Greatest = Bound(optima?.Towards(1), 1),
        };

        Optima OptimaOf(MeasureSum sum)
        {
            (Weighting weighting, Rational scale, Rational constant) = problem.Measures.Bind(sum);
            return new Optima(
                refined.Engine,
                refined.Lift(term),
                (weighting.Move(refined.Lift), scale, constant),
                sum.IsRatio ? (sum.IsOverElapsed ? 1 : 0) : null,
                formula
            );
        }

        int[] ApproachTo(int state) =>
            refined.Space.ShortestPath(refined.Space.Initial, refined.Space.Only(state), refined.Space.Universe)!;

        // The states are those of the refinement, whose history and run give the track its value.
        TrackEvaluator RequireSatisfying(int[] states)
        {
            int[] history = problem.Time == Time.Branching ? [] : ApproachTo(states[0])[..^1];
            Walk walk = Walk.Along(refined.Space, [.. history, .. states]);
            walk = refined.Lower(refined.Runs?.Completing(walk) ?? walk);
            Replay.RequireTrack(problem, walk.Loop is { } loop ? [.. walk.States, walk.States[loop]] : walk.States);
            var track = new TrackEvaluator(
                problem,
                engines,
                new LineOfTime(problem, walk.States, walk.Loop),
                new Stretch(history.Length, states.Length)
            );
            Replay.Require(track.Holds(term, track.Whole), "the formula is false on a measured track");
            return track;
        }

        Rational ValueOn(int[] states) =>
            RequireSatisfying(states) is var track ? new Readings(problem, track, track.Whole).ValueOf(of!) : default;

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
            int[] approach = Array.ConvertAll(ApproachTo(states[0]), refined.Lower);
            states = Array.ConvertAll(states, refined.Lower);
            return new MeasuredTrack(
                copies.Of(states),
                copies.Of(approach),
                Replay.RequireInitial(problem.Structure, Replay.RequirePath(problem, [.. approach, .. states[1..]]))
            );
        }
    }
}
