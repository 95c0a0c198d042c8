using HsCheck.Circuits;
using HsCheck.Input;
using HsCheck.Models;

namespace HsCheck.Evidence;

/// <summary>A path in one line, for a message: by its states' names, or where those say nothing by what changes.</summary>
internal static class Way
{
    private const int StatesAtEachEnd = 4;
    private const int MostValues = 6;

    public static string Describe(Structure structure, Trace trace)
    {
        Valuation[] states = trace.States;
        int folded = states.Length - (2 * StatesAtEachEnd);
        IEnumerable<string> parts =
            folded <= 1
                ? Stretch(0, states.Length)
                :
                [
                    .. Stretch(0, StatesAtEachEnd),
                    $"… {folded} states …",
                    .. Stretch(states.Length - StatesAtEachEnd, StatesAtEachEnd),
                ];
        return string.Join(" → ", parts);

        IEnumerable<string> Stretch(int first, int count) =>
            Enumerable
                .Range(first, count)
                .Select(index => Show(structure, states[index], index > first ? states[index - 1] : null));
    }

    private static string Show(Structure structure, Valuation state, Valuation? previous)
    {
        if (!structure.Source.HasOpaqueNames)
            return Names.Cut(Names.Spell(structure.Interpretation.NameOf(state)), 60);
        IEnumerable<Fact> before = previous is { } known ? structure.Interpretation.FactsOf(known).Own : [];
        Fact[] changes = [.. structure.Interpretation.FactsOf(state).Own.Where(fact => fact.Value is not null).Except(before)];
        IEnumerable<string> values = changes.Take(MostValues).Select(fact => Names.Cut($"{fact.Name} = {fact.Shown}", 60));
        return changes.Length == 0 ? "(no change)" : $"({string.Join(", ", values)}{(changes.Length > MostValues ? ", …" : "")})";
    }
}
