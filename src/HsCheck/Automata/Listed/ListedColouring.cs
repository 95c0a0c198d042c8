using HsCheck.Collections;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Automata.Listed;

/// <summary>A colouring as an array with an entry for each state.</summary>
internal sealed class ListedColouring : Colouring
{
    private readonly int _stateCount;
    private readonly Budget _budget;

    private ListedColouring(int stateCount, int[]? colourOf, int[] samples, Budget budget)
        : base(samples, samples.Length == 1 ? null : colourOf) => (_stateCount, _budget) = (stateCount, budget);

    public static ListedColouring Uniform(int stateCount, Budget budget) => new(stateCount, null, [0], budget);

    /// <summary>Each state with a colour of its own, which is its number.</summary>
    public static ListedColouring Discrete(int count, Budget budget) =>
        new(count, [.. Enumerable.Range(0, count)], [.. Enumerable.Range(0, count)], budget);

    public override Colouring Split(IEnumerable<StateSet> sets) =>
        sets.Where(set => set.Bits().Count < _stateCount).ToArray() is [_, ..] proper
            ? Split(proper.Select(set => (ReadOnlyMemory<int>)set.Bits().ToArray()))
            : this;

    /// <inheritdoc cref="Split(IEnumerable{StateSet})"/>
    public Colouring Split(IEnumerable<ReadOnlyMemory<int>> sets)
    {
        int[] colourOf = _budget.Allocate<int>(_stateCount);
        ColourOf?.CopyTo(colourOf, 0);
        var colours = new (int Size, int Inside, int MovedTo)[Count];
        int count = Count;
        foreach (int colour in colourOf)
            colours[colour].Size++;

        foreach (ReadOnlyMemory<int> set in sets)
        {
            _budget.Spend(1 + set.Length);
            foreach (int state in set.Span)
                colours[colourOf[state]].Inside++;
            foreach (int state in set.Span)
            {
                // The first state of a colour decides where its fellows in the set go: nowhere, if that is all of them.
                int colour = colourOf[state];
                if (colours[colour].Inside is > 0 and var inside)
                {
                    int movedTo = inside == colours[colour].Size ? colour : count++;
                    Arrays.Ensure(ref colours, count);
                    colours[colour] = (colours[colour].Size - inside, 0, movedTo);
                    colours[movedTo].Size = inside;
                }

                colourOf[state] = colours[colour].MovedTo;
            }
        }

        return count == Count ? this : Sampled(colourOf, count);
    }

    public override Colouring Merge(int[] merged, int count)
    {
        if (count == Count || count == 1)
            return count == Count ? this : Uniform(_stateCount, _budget);
        int[] colourOf = _budget.Allocate<int>(_stateCount);
        for (int state = 0; state < colourOf.Length; state++)
            colourOf[state] = merged[this[state]];
        _budget.Spend(colourOf.Length);
        return Sampled(colourOf, count);
    }

    protected override int Find(int state) => ColourOf?[state] ?? 0;

    protected override Colouring Cross(Colouring other)
    {
        int[] colourOf = _budget.Allocate<int>(_stateCount);
        var pairs = new Dictionary<long, int>();
        for (int state = 0; state < colourOf.Length; state++)
        {
            long pair = ((long)this[state] * other.Count) + other[state];
            if (!pairs.TryGetValue(pair, out colourOf[state]))
                pairs[pair] = colourOf[state] = pairs.Count;
        }

        _budget.Spend(colourOf.Length);
        return pairs.Count == Count ? this
            : pairs.Count == other.Count ? other
            : Sampled(colourOf, pairs.Count);
    }

    private ListedColouring Sampled(int[] colourOf, int count)
    {
        var samples = new int[count];
        for (int state = 0; state < colourOf.Length; state++)
            samples[colourOf[state]] = state;
        return new ListedColouring(_stateCount, colourOf, samples, _budget);
    }
}
