using HsCheck.Checking;
using HsCheck.Input;
using HsCheck.Models;

namespace HsCheck.Reports.Paths;

/// <summary>A path to show to a reader.</summary>
/// <param name="Track">Its states.</param>
/// <param name="Moves">For each state that is left, the step that leaves it.</param>
/// <param name="Facts">Which facts of a state to show, and in what order.</param>
/// <param name="HasOpaqueNames">Whether the states' names mean nothing to a reader.</param>
internal sealed record ShownPath(IReadOnlyList<State> Track, IReadOnlyList<Move> Moves, FactView Facts, bool HasOpaqueNames)
{
    /// <summary>The index of the state that the last one steps back to.</summary>
    public int? Loop { get; init; }

    /// <summary>If the path is a run of linear time, how many of its states are the track that the formula is about.</summary>
    public int? Judged { get; init; }

    /// <summary>Each fairness condition, and an index in the loop where it is met.</summary>
    public IReadOnlyList<(string Condition, int Index)> FairnessMet { get; init; } = [];

    /// <summary>For a path of Verilog, its buses and its clock.</summary>
    public DesignShape? Design { get; init; }

    /// <summary>Letters of the model, which no state of the path need have.</summary>
    public IReadOnlyList<string> Letters { get; init; } = [];

    /// <summary>
    /// The stretch that the explanation comes down to, as times from the first state. A report never folds it away.
    /// </summary>
    public (int Start, int Length)? Failing { get; init; }

    /// <summary>Null for a result without a track.</summary>
    public static ShownPath? Of(CheckResult result, NameFilter? shown)
    {
        Counterexample? path = result.Path?.Run ?? result.Path;
        return (path?.Track ?? result.Explanation?.Track) is { } track
            ? new ShownPath(track, result.Moves, new FactView(result.Mentions, shown), result.Source?.HasOpaqueNames == true)
            {
                Design = result.Source?.Design,
                Loop = path?.Loop,
                Judged = result.Path is { Run: not null } judged ? judged.Track.Count : null,
                FairnessMet = path?.FairnessMet ?? [],
                Letters = result.Letters,
                Failing = result.Explanation?.Flatten().FirstOrDefault(entry => entry.Node.Relation is not null).Node
                    is { } stretch
                    ? (stretch.Start, stretch.Track.Count)
                    : null,
            }
            : null;
    }

    /// <summary>The index of the state at a time, which past the end is in the loop; null where the path has none.</summary>
    public int? IndexAt(int time) =>
        time < 0 ? null
        : time < Track.Count ? time
        : Loop + ((time - Loop) % (Track.Count - Loop));

    /// <summary>The paper's descriptor element: the first state, the set of inner states, and the last.</summary>
    public (State First, State[] Inner, State Last) Descriptor() =>
        (Judged ?? Track.Count) is var length
            ? (Track[0], [.. Track.Take(length - 1).Skip(1).Distinct()], Track[length - 1])
            : default;

    /// <summary>The step into the state at an index. The index after the last is the step that closes the loop.</summary>
    public Move MoveInto(int index) => index > 0 && index <= Moves.Count ? Moves[index - 1] : Move.Plain;

    /// <summary>The process or the action that brought about the state at an index.</summary>
    public string? Cause(int index) =>
        MoveInto(index) is var move && (move.Process is { } process ? $"{process} runs" : move.Action) is { } cause
            ? Names.Visible(cause)
            : null;

    /// <summary>The inputs at an index are those of the step that leaves it, as LTL sees them.</summary>
    public IEnumerable<Fact> InputsAt(int index) => Facts.Ordered(MoveInto(index + 1).InputFacts);

    /// <summary>The inputs of a row in words: those that differ from the row above, if that is one state too.</summary>
    public List<string> Inputs(StepRow row)
    {
        List<string> inputs =
        [
            .. InputsAt(row.Index).Except(row.FollowsState ? InputsAt(row.Index - 1) : []).Select(FactView.Spell),
        ];
        return inputs is [var first, .. var rest] ? [$"then {first}", .. rest] : [];
    }
}
