using HsCheck.Engines;
using HsCheck.Engines.Recorded;
using HsCheck.Evidence;
using HsCheck.Evidence.Doubts;
using HsCheck.Evidence.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resolving;
using HsCheck.Resources;
using HsCheck.Sentences;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>
/// The steps of a trial of sentences on a model. Their finite failures are looked for first, as a safety check, and a fair run
/// only afterwards. Then comes what only whole runs can break.
/// </summary>
internal sealed class ModelSentenceTrial(PreparedModel prepared, Budget budget) : ModelTrial(prepared, budget)
{
    // Each episode that meets one which starts in the first round is whole after so many more, or never ends.
    private const int FurtherRounds = 3;

    private Breach? _breach;
    private bool _isProvedAsSafety;

    private SentenceParts Parts => field ??= new SentenceParts(Model, Property, Options, Leader);

    protected override Outcome Decide()
    {
        Plan.OnListedStates(Property, Options.Engine);
        if (HasNoStates)
            return base.Decide();
        Decision first = Follow(Parts.Finite, Parts.OptionsFor(Parts.Finite));
        _isProvedAsSafety = first.Outcome is Outcome.Proved && Parts.OnRuns is [];
        _breach = Search(Parts, first);
        Result = Result with { Engine = (_breach?.Decision ?? first).Engines.Problem.Engine };
        return (_breach?.Decision)?.Outcome ?? first.Outcome as Outcome.Proved ?? new Outcome.Proved();
    }

    protected override Outcome Decide(Property other)
    {
        var parts = new SentenceParts(Model, other, Options, Leader);
        return HasNoStates
            ? new Outcome.Proved()
            : Search(parts, Decided(parts.Finite))?.Decision.Outcome ?? new Outcome.Proved();
    }

    protected override Func<ExplanationRoom, Explanation> Replay(Outcome refuted)
    {
        Budget.EnterPhase("building the counterexample");
        (Counterexample path, PathRecording rows, Func<InstanceWalk, int, bool> isWanted) = Replayed(_breach!);
        ShownInstance? failure = ShownInstance.FirstFailure(rows.Walks, Options.IncludesSurroundings, isWanted);
        Evidence.Replay.Require(failure is not null, "the sentence is true on the counterexample");
        string? binding = Sentence
            .In(Property.Formula)
            .FirstOrDefault(each => each.Sentence.Subject == _breach!.Rest?.About.Subject)
            .Binding;
        failure = binding is null ? failure : failure! with { Account = $"{binding}: {failure.Account}" };
        Result = Result with { Counterexample = path };
        Show(failure!, path, rows, _breach!);
        return _ => new Explanation(Property.Formula, false, path.Track) { Remark = new Remark(failure!.Account) };
    }

    protected override CheckResult Illustrated(Explanation explanation) => Result;

    protected override IEnumerable<Warning> DoubtsOn(bool holds) =>
        Property.Cautions(other => Decide(other) is Outcome.Proved != holds);

    protected override Certificate Certify(Outcome outcome) =>
        outcome is Outcome.Refuted ? base.Certify(outcome)
        : _isProvedAsSafety ? new Certifier(Model, Parts.Finite, Options, Budget).OfProof((Outcome.Proved)outcome)
        : throw new LimitReachedException(
            Parts.OnRuns is []
                ? "the sentence holds only because the paths that break it lie on no fair run"
                : "this is no safety check"
        );

    protected override void FindWitness()
    {
        Breach example = (HasNoStates ? null : PathTo(each => each.Settled) ?? PathTo(each => each.Tested))
            ?? throw new LimitReachedException("no run puts the sentence to the test");
        (Counterexample path, PathRecording rows, _) = Replayed(example);
        Result = Result with { Witness = path };
        Show(ShownInstance.Example(rows.Walks, Options.IncludesSurroundings)!, path, rows, example);

        Breach? PathTo(Func<Obligations, IEnumerable<Failure>> ends) =>
            Parts.Excluding(ends) is var none ? OnSomeRun(Parts, none, Decided(none)) : null;
    }

    protected override void LookForSlips() => Warnings.AddRange(Ask(Slips, isWholeCheck: true));

    protected override void Finish()
    {
        _breach = null;
        base.Finish();
    }

    /// <summary>The first states of a run, with its loop unrolled.</summary>
    private static Counterexample Prefix(Counterexample run, int length, bool isShortest)
    {
        int[] indices = IndicesOf(run.Track.Count, run.Loop, length);
        return new Counterexample(Array.ConvertAll(indices, index => run.Track[index]), isShortest)
        {
            Moves = Array.ConvertAll(indices[..^1], index => run.Moves[index]),
        };
    }

    private static int[] IndicesOf(int count, int? loop, int length) =>
        [
            .. Enumerable
                .Range(0, loop is null ? Math.Min(count, length) : length)
                .Select(time => Walk.IndexAt(time, count, loop ?? 0)),
        ];

    private Decision Decided(Property part) => Decision.Of(Model, part, Parts.OptionsFor(part), Leader);

    private Breach? Search(SentenceParts parts, Decision ofFinite) =>
        OnSomeRun(parts, parts.Finite, ofFinite)
        ?? (
            from rest in parts.OnRuns
            let part = parts.Part(rest.Formula, Time.Linear, rest.About)
            let decision = Decided(part)
            where decision.Outcome is Outcome.Refuted
            select new Breach(part, decision, rest)
        ).FirstOrDefault();

    /// <summary>If no run is known to go on from the shortest failing path, the search is made again among the runs alone.</summary>
    private Breach? OnSomeRun(SentenceParts parts, Property safety, Decision decision)
    {
        if (decision.Outcome is not Outcome.Refuted refuted)
            return null;
        if (!parts.HasFairness || decision.Engines.HasRun(refuted.Refutation.Trace.States[^1]))
            return new Breach(safety, decision);
        Property onRuns = parts.Part(safety.Formula, Time.Linear);
        return Decided(onRuns) is { Outcome: Outcome.Refuted } again ? new Breach(onRuns, again) : null;
    }

    private (Counterexample Path, PathRecording Rows, Func<InstanceWalk, int, bool> IsWanted) Replayed(Breach breach)
    {
        (Problem problem, Refutation found) = (
            breach.Decision.Engines.Problem,
            ((Outcome.Refuted)breach.Decision.Outcome).Refutation
        );
        Replayed replayed = new Replayer(breach.Decision.Engines, new StateCopies(problem.Structure)).Of(breach.Part, found);
        replayed.Explain(new ExplanationRoom());
        Result = Result with { Note = replayed.Warning?.Message };
        (Counterexample track, Trace trace) = (replayed.Counterexample, found.Run ?? found.Trace);
        if (breach.Rest is { IsEndless: true } && (trace.Loop ?? trace.RepeatsFrom) is { } loop)
        {
            // A track of HS ends where its instance starts.
            (Counterexample run, int count) = (track.Run ?? track, trace.States.Length - (trace.Loop is null ? 1 : 0));
            int[] unrolled = IndicesOf(count, loop, count + (FurtherRounds * (count - loop)));
            return (run, RowsOf([.. unrolled.Select(index => run.Track[index])], Ending.Never), (walk, instance) =>
                track.Run is null ? walk.StartOf(instance) < (2 * count) - loop : walk.StartOf(instance) == track.Track.Count - 1
            );
        }

        // A stretch that is over shows that by the state after it. With such parts, a shorter path may break another one.
        bool isShortest = track.IsShortest && Array.TrueForAll(Parts.OnRuns, rest => rest.IsEndless);
        Counterexample path = Prefix(track.Run ?? track, track.Track.Count + (breach.Rest is null ? 0 : 1), isShortest);
        bool isAtDeadEnd = problem.Expressions.Where(new DeadEndTest(default)).Contains(path.Track[^1].Number);
        return (path, RowsOf(path.Track, isAtDeadEnd ? Ending.DeadEnd : Ending.Cut), (_, _) => true);

        PathRecording RowsOf(IEnumerable<State> states, Ending ending) =>
            new(breach.Part.Sentences!, problem, [.. states.Select(state => state.Number)], ending, Parts.IsNeverNegative);
    }

    private void Show(ShownInstance instance, Counterexample path, PathRecording rows, Breach breach) =>
        Result = Result with
        {
            Instance = instance with { Path = rows.Rows },
            Moves = path.Moves,
            Mentions = breach.Decision.Engines.Problem.NamesIn(breach.Part.Sentences!),
        };

    private IEnumerable<Warning> Slips(Ground ground)
    {
        Time time = Parts.HasFairness ? Time.Linear : Time.Branching;
        if (Holds(Parts.Excluding(each => each.Tested).Formula))
        {
            yield return Parts.HasFairness && Holds(Writing.Or())
                ? new Warning(WarningCodes.NoFairRun, "no initial state has a fair run, so every sentence holds")
                : SentenceDoubts.NeverTested(Sentence.In(Property.Formula).First().Sentence, "on no run");
        }
        else if (
            Parts.Each.Select(each => each.Escape).FirstOrDefault(escape => escape is var (noEscape, _) && !Holds(noEscape))
            is var (_, part)
        )
        {
            yield return new Warning(
                WarningCodes.StretchMayNotEnd,
                $"'{Names.Cut(part.Brief, 100)}' is tested when its stretch is over, and on some run that never ends; bound its length too, or claim it of windows"
            );
        }

        bool Holds(Formula formula) => ground.HoldsNonStrictly(Parts.Part(formula, time));
    }

    /// <summary>A part of the check that is refuted.</summary>
    private sealed record Breach(Property Part, Decision Decision, RunObligation? Rest = null);
}
