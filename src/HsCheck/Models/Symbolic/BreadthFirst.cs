using HsCheck.Diagrams;

namespace HsCheck.Models.Symbolic;

/// <summary>
/// The breadth-first search from the initial states, which goes only as far as it is asked to. Its layers together can be a
/// hundred times the size of their union, and would be all that reordering sees. So it keeps just the first ones, and finds
/// the others again if a path needs them.
/// </summary>
/// <param name="initial">Where it starts.</param>
/// <param name="steps">The transitions.</param>
/// <param name="bound">The set that it stays in.</param>
/// <param name="home">The scope that it lasts as long as.</param>
internal sealed class BreadthFirst(Bdd initial, StepRelation steps, Bdd bound, DiagramScope home)
{
    private readonly DiagramScope _unions = home.Child();
    private readonly List<Bdd> _layers = [initial];
    private Bdd _inLayers = initial;
    private Bdd _front = initial;
    private Bdd _seen = initial;
    private long _keptNodes;

    /// <summary>The states found so far, in the current scope.</summary>
    public Bdd Seen => steps.Kernel.Scope.Keep(_seen);

    /// <summary>They are those that at most so many steps lead to.</summary>
    public int Depth { get; private set; }

    /// <summary>Goes on until it has seen one of some states; false if it never will.</summary>
    public bool Reaches(Bdd targets)
    {
        for (Bdd fresh = _seen; !steps.Kernel.Overlap(fresh, targets); fresh = _front)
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
            using DiagramScope scope = steps.Kernel.OpenScope();
            Bdd fresh = After(_layers[^1], _inLayers);
            _inLayers = _unions.Keep(
                fresh.IsFalse ? throw new InvalidOperationException("a state is in no layer") : _inLayers | fresh
            );
            _layers.Add(home.Keep(fresh));
            Sweep();
        }

        return _layers[..(depth + 1)];
    }

    /// <summary>Finds one more layer; false if there is none. A limit leaves the search as it was.</summary>
    public bool Advance()
    {
        using DiagramScope scope = steps.Kernel.OpenScope();
        Bdd fresh = After(_front, _seen),
            seen = _seen | fresh;
        if (fresh.IsFalse)
            return false;
        if (_keptNodes <= steps.Kernel.Budget.Tuning.KeptLayerNodes && _seen.Equals(_inLayers))
        {
            _layers.Add(home.Keep(fresh));
            (_inLayers, _keptNodes) = (seen, _keptNodes + steps.Kernel.Size(fresh));
        }

        (_front, _seen) = (_unions.Keep(fresh), _unions.Keep(seen));
        Depth++;
        Sweep();
        return true;
    }

    private void Sweep() => _unions.KeepOnly(_inLayers, _front, _seen);

    private Bdd After(Bdd front, Bdd seen) => (steps.Image(steps.Smaller(front, seen), isForward: true) & bound) - seen;
}
