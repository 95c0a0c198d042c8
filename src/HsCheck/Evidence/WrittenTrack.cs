using HsCheck.Circuits;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Recordings;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>A track as a user writes it: state names, with white space, commas or arrows between them.</summary>
internal sealed class WrittenTrack(string text)
{
    private readonly SourceText _source = new("<track>", text);

    /// <summary>A track from an initial state is its own history, and one that comes to a dead end is a whole run.</summary>
    /// <exception cref="InputException">
    /// The formula looks along the line of time to a side where the track does not reach its end.
    /// </exception>
    public static void RequireSettling(Trace track, Formula formula, Problem problem)
    {
        (Structure structure, RelationSet line) = (problem.Structure, problem.Time.Line());
        string cure = "check the formula on the model, or leave out --time";
        if (formula.FirstOver(line & RelationSet.Past) is { } past && !structure.Interpretation.IsInitial(track.States[0]))
        {
            throw past.Origin.Error(
                $"one track does not settle this: {FormulaPrinter.Symbol(past)} depends on the history, and the track does not start in an initial state; give one that does, {cure}"
            );
        }

        bool endsRun = structure.Policy == DeadlockPolicy.Keep && structure.Interpretation.IsDeadEnd(track.States[^1]);
        if (formula.FirstOver(line & RelationSet.Future) is { } future && !endsRun)
        {
            throw future.Origin.Error(
                $"one track does not settle this: in linear time {FormulaPrinter.Symbol(future)} depends on how the run goes on; {cure}"
            );
        }
    }

    /// <summary>The states that it names, whether or not they make a track; null if a name is none.</summary>
    public Valuation[]? StatesIn(Interpretation model)
    {
        var states = new List<Valuation>();
        foreach ((string name, _) in StateNames())
        {
            if (model.StateNamed(name, states is [.., var previous] ? previous : null) is not { } state)
                return null;
            states.Add(state);
        }

        return [.. states];
    }

    /// <exception cref="InputException">A state is unknown, a transition is missing, or the track is too short.</exception>
    public int[] Resolve(Structure structure, int minLength)
    {
        var space = (StateSpace)structure.Space;
        var states = new List<int>();
        foreach ((string name, int offset) in StateNames())
        {
            Valuation? before = states is [.., var last] ? structure.Numbering.ValuationOf(last) : null;
            Valuation? named = structure.Interpretation.StateNamed(name, before);
            if (
                structure.Model.Remembered.Count > 0
                && before is null
                && named is { } first
                && !structure.Interpretation.IsInitial(first)
            )
            {
                throw _source.Error(
                    offset,
                    "one track does not settle this: prev depends on the state before, and the track does not start in an initial state; give one that does"
                );
            }

            int state = named is { } known ? structure.Numbering.NumberOf(known) : -1;
            if (state < 0 || !space.Has(state))
            {
                string hint =
                    structure.Model.Native == Representation.Listed
                        ? Suggestions.DidYouMean(name, Enumerable.Range(0, (int)space.Count(space.All)).Select(structure.NameOf))
                        : "; a report gives the names of reachable states";
                throw _source.Error(offset, $"unknown state {Names.Cite(name)}{hint}");
            }

            if (states is [.., var previous] && !space.HasTransition(previous, state))
            {
                string from = Names.Cut(structure.NameOf(previous), 80),
                    successors = string.Join(
                        ' ',
                        space.Members(space.Step(space.Only(previous), Direction.Forward)).Take(50).Select(structure.NameOf)
                    );
                string whither = successors.Length == 0 ? "nowhere" : $"to {Names.Cut(successors, 200)}";
                throw _source.Error(
                    offset,
                    $"this is no track: the model has no transition {from} -> {Names.Cut(name, 80)}; {from} leads {whither}"
                );
            }

            states.Add(state);
        }

        return states.Count >= minLength
            ? [.. states]
            : throw _source.Error(
                0,
                states.Count == 0
                    ? "the track has no states"
                    : "a track has at least two states; --semantics non-strict also admits one"
            );
    }

    /// <summary>In a recording the names are the numbers of rows, and <c>3..7</c> stands for all from one to the other.</summary>
    /// <exception cref="InputException">They are no rows running.</exception>
    public RowRange RowsIn(RecordedRun recording)
    {
        RowRange? range = null;
        foreach ((string name, int offset) in StateNames())
        {
            int[] ends = Array.ConvertAll(name.Split("..", 2), number =>
                IndexOf(number) ?? throw _source.Error(offset, $"this recording has no row {Names.Cite(number)}")
            );
            if (ends[^1] < ends[0] || ends[0] != (range?.Last + 1 ?? ends[0]))
                throw _source.Error(offset, "this is no track: its rows must follow each other, as in '3 4 5' or '3..5'");
            range = new RowRange(range?.First ?? ends[0], ends[^1]);
        }

        return range ?? throw _source.Error(0, "the track has no states");

        int? IndexOf(string written) =>
            int.TryParse(written, out int number)
            && (recording.FileRows is { } rows ? Array.BinarySearch(rows, number - 1) : number - 1) is var index
            && (uint)index < recording.Count
                ? index
                : null;
    }

    private IEnumerable<(string Name, int Offset)> StateNames()
    {
        string written = _source.Text;
        for (int start = 0, end; start < written.Length; start = end)
        {
            end = start + SeparatorLength(start);
            if (end > start)
                continue;
            if (written[start] == '"')
            {
                int length = Names.ReadQuoted(written.AsSpan(start), out string name);
                end += length >= 0 ? length : throw _source.Error(start + ~length, Names.QuotingFault(length));
                yield return (name, start);
                continue;
            }

            while (end < written.Length && SeparatorLength(end) == 0)
                end++;
            yield return (Names.Normalize(written[start..end]), start);
        }

        int SeparatorLength(int index) =>
            written[index] == ',' || Names.IsSpace(written[index]) ? 1
            : written.AsSpan(index).StartsWith("->") ? 2
            : 0;
    }
}
