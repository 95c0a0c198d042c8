using HsCheck.Collections;
using HsCheck.Models;

namespace HsCheck.Automata;

/// <summary>
/// A partition of the model's states into colours that a subformula cannot tell apart. Automata read colours, so their size
/// does not grow with the model. Anything that is true of a colour can be asked of its sample state.
/// </summary>
/// <param name="samples">A state of each colour.</param>
/// <param name="colourOf">The colour of each state, where states are listed and there are several colours.</param>
internal abstract class Colouring(int[] samples, int[]? colourOf)
{
    public int Count => samples.Length;

    protected int[]? ColourOf => colourOf;

    public int this[int state] =>
        colourOf is not null ? colourOf[state]
        : samples.Length == 1 ? 0
        : Find(state);

    public int Sample(int colour) => samples[colour];

    public void Prefetch(int state)
    {
        if (colourOf is not null)
            MemoryHints.Prefetch(colourOf, state);
    }

    /// <summary>The coarsest refinement in which each of the sets is a union of colours.</summary>
    public abstract Colouring Split(IEnumerable<StateSet> sets);

    /// <summary>The coarsest refinement of both.</summary>
    public Colouring Meet(Colouring other) =>
        other.Count == 1 || other == this ? this
        : Count == 1 ? other
        : Cross(other);

    /// <summary>Merges colours. If none is merged, the map must be the identity.</summary>
    public abstract Colouring Merge(int[] merged, int count);

    protected abstract Colouring Cross(Colouring other);

    protected abstract int Find(int state);
}
