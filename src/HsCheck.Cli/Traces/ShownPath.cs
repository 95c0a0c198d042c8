using HsCheck.Input;
using HsCheck.Models;

namespace HsCheck.Cli.Traces;

/// <summary>A path to show to a reader.</summary>
/// <param name="Track">Its states.</param>
/// <param name="Moves">For each state that is left, the step that leaves it.</param>
/// <param name="Facts">Which facts of a state to show, and in what order.</param>
/// <param name="HasOpaqueNames">Whether the states' names mean nothing to a reader.</param>
internal sealed record ShownPath(IReadOnlyList<State> Track, IReadOnlyList<Move> Moves, FactView Facts, bool HasOpaqueNames)
{
    /// <summary>The index of the state that the last one steps back to.</summary>
    public int? Loop { get; init; }

    /// <summary>Null for a result without a track.</summary>
    public static ShownPath? Of(CheckResult result, NameFilter? shown) =>
        (result.Counterexample?.Track ?? result.Explanation?.Track) is { } track
            ? new ShownPath(track, result.Moves, new FactView(result.Mentions, shown), result.HasOpaqueNames)
            {
                Loop = result.Counterexample?.Loop,
            }
            : null;

    /// <summary>The paper's descriptor element: the first state, the set of inner states, and the last.</summary>
    public (State First, State[] Inner, State Last) Descriptor() =>
        (Track[0], [.. Track.Skip(1).SkipLast(1).Distinct()], Track[^1]);

    /// <summary>The step into the state at an index. The index after the last is the step that closes the loop.</summary>
    public Move MoveInto(int index) => index > 0 && index <= Moves.Count ? Moves[index - 1] : Move.Plain;

    /// <summary>The process or the action, and the inputs. Of many inputs, those that differ from the step before.</summary>
    public List<string> Cause(int index, bool isWhole = false)
    {
        const int FewInputs = 4;
        (Move move, Move before) = (MoveInto(index), MoveInto(index - 1));
        IEnumerable<Fact> inputs = Facts.Ordered(
            move.InputFacts.Count <= FewInputs || isWhole ? move.InputFacts : move.InputFacts.Except(before.InputFacts)
        );
        return
        [
            .. new[] { move.Process is { } process ? $"{process} runs" : move.Action }.OfType<string>().Select(Names.Visible),
            .. inputs.Select(FactView.Spell),
        ];
    }
}
