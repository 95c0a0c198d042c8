using HsCheck.Collections;
using HsCheck.Resources;

namespace HsCheck.Automata;

/// <summary>
/// A partition of the model's states into colours that a subformula cannot tell apart. Automata read colours, so their
/// size does not grow with the model. Anything that is true of a colour can be asked of its sample state.
/// </summary>
internal sealed class Colouring
{
    // Null when there is one colour.
    private readonly int[]? _colourOf;
    private readonly int[] _samples;

    private Colouring(int[]? colourOf, int[] samples) => (_colourOf, _samples) = (samples.Length == 1 ? null : colourOf, samples);

    public static Colouring Uniform { get; } = new(null, [0]);

    public int Count => _samples.Length;

    public int this[int state] => _colourOf is null ? 0 : _colourOf[state];

    /// <summary>Each state with a colour of its own, which is its number.</summary>
    public static Colouring Discrete(int count) => new([.. Enumerable.Range(0, count)], [.. Enumerable.Range(0, count)]);

    public int Sample(int colour) => _samples[colour];

    public void Prefetch(int state)
    {
        if (_colourOf is not null)
            MemoryHints.Prefetch(_colourOf, state);
    }

    /// <summary>The coarsest refinement in which each of the sets is a union of colours.</summary>
    public Colouring Split(IEnumerable<BitSet> sets, int stateCount, Budget budget) =>
        Split(sets.Select(set => (ReadOnlyMemory<int>)set.ToArray()), stateCount, budget);

    /// <inheritdoc cref="Split(IEnumerable{BitSet}, int, Budget)"/>
    public Colouring Split(IEnumerable<ReadOnlyMemory<int>> sets, int stateCount, Budget budget)
    {
        int[] colourOf = budget.Allocate<int>(stateCount);
        _colourOf?.CopyTo(colourOf, 0);
        var colours = new (int Size, int Inside, int MovedTo)[Count];
        int count = Count;
        foreach (int colour in colourOf)
            colours[colour].Size++;
        foreach (ReadOnlyMemory<int> set in sets)
        {
            budget.Spend(1 + set.Length);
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

    /// <summary>The coarsest refinement of both.</summary>
    public Colouring Meet(Colouring other, Budget budget)
    {
        if (other._colourOf is null || other == this)
            return this;
        if (_colourOf is null)
            return other;
        int[] colourOf = budget.Allocate<int>(_colourOf.Length);
        var pairs = new Dictionary<long, int>();
        for (int state = 0; state < colourOf.Length; state++)
        {
            long pair = ((long)_colourOf[state] * other.Count) + other._colourOf[state];
            if (!pairs.TryGetValue(pair, out colourOf[state]))
                pairs[pair] = colourOf[state] = pairs.Count;
        }

        budget.Spend(colourOf.Length);
        return pairs.Count == Count ? this
            : pairs.Count == other.Count ? other
            : Sampled(colourOf, pairs.Count);
    }

    /// <summary>Merges colours. If none is merged, the map must be the identity.</summary>
    public Colouring Merge(int[] merged, int count, Budget budget)
    {
        if (count == Count || count == 1)
            return count == 1 ? Uniform : this;
        int[] colourOf = budget.Allocate<int>(_colourOf!.Length);
        for (int state = 0; state < colourOf.Length; state++)
            colourOf[state] = merged[_colourOf[state]];
        budget.Spend(colourOf.Length);
        return Sampled(colourOf, count);
    }

    private static Colouring Sampled(int[] colourOf, int count)
    {
        var samples = new int[count];
        for (int state = 0; state < colourOf.Length; state++)
            samples[colourOf[state]] = state;
        return new Colouring(colourOf, samples);
    }
}
