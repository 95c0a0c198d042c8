using HsCheck.Circuits;
using HsCheck.Collections;

namespace HsCheck.Models.Symbolic;

/// <summary>The valuations of the states of a listed model, by their numbers. A valuation has no zeros at its end.</summary>
internal interface IListedValuations
{
    int Count { get; }

    ReadOnlySpan<ulong> this[int state] { get; }

    /// <summary>The state with this valuation, or -1.</summary>
    int Find(ReadOnlySpan<ulong> valuation);
}

/// <summary>
/// Numbers the states and steps that one check picks out of diagrams. The states of a listed model keep the numbers that they
/// have.
/// </summary>
internal sealed class Valuations(IListedValuations? listed = null)
{
    private readonly SequenceTable<ulong> _picked = new();
    private readonly int _first = listed?.Count ?? 0;

    public ReadOnlySpan<ulong> this[int number] => number < _first ? listed![number] : _picked[number - _first];

    public Valuation ValuationOf(int number) => new(this[number]);

    public int NumberOf(ReadOnlySpan<ulong> valuation)
    {
        valuation = valuation.TrimEnd(0UL);
        return listed?.Find(valuation) is >= 0 and var state ? state : _first + _picked.Intern(valuation);
    }
}
