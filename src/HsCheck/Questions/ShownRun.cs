using HsCheck.Evidence;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Recordings;
using HsCheck.Signatures;

namespace HsCheck.Questions;

/// <summary>A run that has been replayed, and what to say of it.</summary>
/// <param name="Path">Its states. Without a loop they are just the first ones.</param>
/// <param name="Account">What becomes of a requirement on it, in words.</param>
/// <param name="Rows">The states that show that.</param>
internal sealed record ShownRun(Counterexample Path, string? Account, RowRange? Rows)
{
    /// <summary>The names that are inputs.</summary>
    public string[] Inputs { get; private init; } = [];

    /// <summary>Replays each requirement. The account is of the first that fails, or else of the first that holds.</summary>
    /// <exception cref="LimitReachedException">A limit was reached.</exception>
    public static ShownRun OfLasso(World world, Run found, Requirement[] holding, Requirement[] failing)
    {
        Run run = found.Folded();
        CheckResult[] results =
        [
            .. failing.Select(each => world.Replay(run, each)),
            .. holding.Select(
                (each, index) =>
                    world.Replay(
                        run,
                        each,
                        wantsExample: failing is [] && index == 0 && each.Formula.Language == Language.Sentence
                    )
            ),
        ];
        Replay.Require(
            results.Index().All(each => each.Item.Verdict == (each.Index < failing.Length ? Verdict.Violated : Verdict.Holds)),
            "a run has another verdict than the one that it was made for"
        );
        return Of(world, run.Unrolled(Math.Max(found.Needed, results[0].Path?.Track.Count ?? 0)), results[0]);
    }

    /// <summary>Replays first states as a recording. Nothing has failed before the last one.</summary>
    /// <param name="world">The names.</param>
    /// <param name="run">The states.</param>
    /// <param name="unbroken">These have not failed at all.</param>
    /// <param name="broken">If there are any, one of these fails in the last state.</param>
    public static ShownRun OfRows(World world, Run run, Requirement[] unbroken, Requirement[] broken)
    {
        Requirement? failed = Array.Find(broken, check => IsBroken(world.ReplayRows(run, check)));
        Run earlier = run with { Rows = run.Rows[..^1] };
        Replay.Require(
            !unbroken.Any(each => IsBroken(world.ReplayRows(run, each)))
                && (earlier.Rows is [] || !broken.Any(each => IsBroken(world.ReplayRows(earlier, each)))),
            "a check has failed too early"
        );
        Replay.Require(broken is [] || failed is not null, "no check fails under the inputs that were to force that");

        // A lasso's account is in steps, as the diagram is.
        return failed is null
            ? Of(world, run, null)
            : Of(world, run, world.Replay(run with { Loop = run.Rows.Length - 1 }, failed)).Naming(failed);

        static bool IsBroken(CheckResult result) =>
            result.Verdict == Verdict.Violated && !result.Warnings.Any(warning => warning.Code == WarningCodes.OpenAtEnd);
    }

    /// <summary>With an account that says which of several checks fails.</summary>
    public ShownRun Naming(Requirement failed) =>
        this with
        {
            Account = $"{failed.Name} fails{(Account is null ? "" : $": {Account}")}",
        };

    private static ShownRun Of(World world, Run run, CheckResult? told)
    {
        var states = new Dictionary<string, State>();
        State[] track = Array.ConvertAll(run.Rows, StateOf);
        var path = new Counterexample(track, IsShortest: false)
        {
            Loop = run.Loop,
            Moves = [.. Enumerable.Repeat(Move.Plain, track.Length - (run.Loop is null ? 1 : 0))],
        };
        RowRange? rows = told?.Instance?.Rows
            ?? (told is { Rows: null, Counterexample.Run: not null } ? FailingStretch(told.Explanation) : null);
        string? account = told?.Instance?.Account
            ?? (
                rows is var (first, last)
                    ? $"it is false on {(first == last ? $"step {last + 1}" : $"steps {first + 1} to {last + 1}")}"
                    : null
            );
        return new ShownRun(path, account, rows?.Last < track.Length ? rows : null)
        {
            Inputs = [.. run.Rows[0].Select(fact => fact.Name).Where(name => world.Signature[name].Declaration.IsInput)],
        };

        State StateOf(Fact[] row) =>
            string.Join('\0', row) is var key && states.TryGetValue(key, out State? known)
                ? known
                : states[key] = new State(states.Count, $"s{states.Count}", new StateFacts([.. FreeModels.WithLetters(row)]));
    }

    /// <summary>Under <c>always</c>, that is the stretch which the explanation goes to.</summary>
    private static RowRange? FailingStretch(Explanation? root) =>
        (root is { Formula: Modality { Relation: Relation.Within }, Because: [var stretch, ..] } ? stretch : root) is { } node
            ? new RowRange(node.Start, node.Start + node.Track.Count - 1)
            : null;
}
