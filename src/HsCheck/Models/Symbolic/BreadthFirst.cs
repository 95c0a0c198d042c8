using HsCheck.Diagrams;

namespace HsCheck.Models.Symbolic;

/// <summary>
/// The breadth-first search from the initial states, which goes only as far as it is asked to. Its layers together can be a
/// hundred times the size of their union, and would be all that reordering sees. So it keeps just the first ones, and finds
/// the others again if a path needs them.
/// </summary>
internal sealed class BreadthFirst(Bdd initial, StepRelation steps, Bdd bound)
{
    private readonly List<Bdd> _layers = [initial];
    private Bdd _inLayers = initial;
    private Bdd _front = initial;
    private long _keptNodes;

    /// <summary>The states found so far.</summary>
    public Bdd Seen { get; private set; } = initial;

    /// <summary>Finds one more layer; false if there is none.</summary>
    public bool Advance()
    {
        Bdd fresh = After(_front, Seen),
            seen = Seen | fresh;
        if (fresh.IsFalse)
            return false;

        bool keeps = _keptNodes <= steps.Kernel.Budget.Tuning.KeptLayerNodes && Seen.Equals(_inLayers);
        (_front, Seen) = (fresh, seen);
        if (keeps)
        {
            _layers.Add(fresh);
            (_inLayers, _keptNodes) = (seen, _keptNodes + steps.Kernel.Size(fresh));
        }
        return true;
    }

    /// <summary>Goes on until it has seen one of some states; false if it never will.</summary>
    public bool Reaches(Bdd targets)
    {
        for (Bdd fresh = Seen; !steps.Kernel.Overlap(fresh, targets); fresh = _front)
        {
            if (!Advance())
                return false;
        }
        return true;
    }

    /// <summary>The layers up to the first that meets a set, which one must.</summary>
    public List<Bdd> LayersUpTo(Bdd targets)
    {
        int depth = 0;
        for (; !steps.Kernel.Overlap(_layers[depth], targets); depth++)
        {
            if (depth + 1 < _layers.Count)
                continue;
            Bdd fresh = After(_layers[^1], _inLayers);
            _inLayers |= fresh.IsFalse ? throw new InvalidOperationException("a reachable state is in no layer") : fresh;
            _layers.Add(fresh);
        }
        return _layers[..(depth + 1)];
    }

    private Bdd After(Bdd front, Bdd seen) => (steps.Image(steps.Smaller(front, seen), isForward: true) & bound) - seen;
}
