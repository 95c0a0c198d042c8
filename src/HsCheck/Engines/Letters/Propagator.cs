using HsCheck.Collections;
using HsCheck.Resources;

namespace HsCheck.Engines.Letters;

/// <summary>
/// Three-valued evaluation of a formula, together with the letters that it forces. The root is required to be true;
/// falsity flows up, requirements flow down, and a node that gets both is a conflict. There is no search here:
/// the engines branch on the model's tracks, and ask after each step whether the formula can still be satisfied.
/// </summary>
internal sealed class Propagator
{
    private const int Falsified = 0;
    private const int Required = 1;

    private readonly LetterFormula.Node[] _nodes;
    private readonly int[][] _parents;
    private readonly Dictionary<(int Letter, bool IsPositive), int> _literals = [];
    private readonly int[] _opposite;
    private readonly Budget _budget;

    // An event is 2 * node + Falsified or Required. The trail is also the queue: events before _handled have had their effect.
    private readonly bool[] _happened;
    private readonly int[] _trail;
    private readonly int[] _openChildren;
    private int _trailLength;
    private int _handled;
    private bool _conflict;

    // Successive questions differ little, so the assumptions that still stand are kept.
    private readonly Stack<(int Letter, int TrailLength)> _assumptions = new();
    private readonly BitSet _letters;
    private readonly BitSet _assumedTrue;
    private readonly BitSet _assumedFalse;
    private readonly bool _isUnsatisfiable;

    public Propagator(LetterFormula formula, int letterCount, Budget budget)
    {
        (_nodes, _budget) = (formula.Nodes, budget);
        (_letters, _assumedTrue, _assumedFalse) = (new BitSet(letterCount), new BitSet(letterCount), new BitSet(letterCount));
        List<int>[] parents = Array.ConvertAll(_nodes, _ => new List<int>());
        for (int node = 0; node < _nodes.Length; node++)
        {
            foreach (int child in _nodes[node].Children)
                parents[child].Add(node);
            if (_nodes[node].Letter >= 0)
            {
                _literals[(_nodes[node].Letter, _nodes[node].IsPositive)] = node;
                _letters.Add(_nodes[node].Letter);
            }
        }

        _parents = Array.ConvertAll(parents, list => list.ToArray());
        _opposite = Array.ConvertAll(_nodes, node => _literals.GetValueOrDefault((node.Letter, !node.IsPositive), -1));
        _openChildren = Array.ConvertAll(_nodes, node => node.Children.Length);
        (_happened, _trail) = (new bool[2 * _nodes.Length], new int[2 * _nodes.Length]);
        Record(formula.Root, Required);
        _isUnsatisfiable = _nodes[formula.Root] is { Letter: < 0, IsPositive: false, Children: [] } || !Propagate();
    }

    /// <summary>
    /// True only if the formula is false on every set of letters that includes the sure ones and lies within the possible ones.
    /// </summary>
    public bool Refutes(BitSet possible, BitSet sure)
    {
        if (_isUnsatisfiable)
            return true;
        while (_assumedFalse.Overlaps(possible) || !_assumedTrue.IsSubsetOf(sure))
            Retract();
        foreach (int letter in (sure & _letters).ExceptWith(_assumedTrue))
        {
            if (!Assume(letter, true))
                return true;
        }

        foreach (int letter in (_letters - possible).ExceptWith(_assumedFalse))
        {
            if (!Assume(letter, false))
                return true;
        }

        return false;
    }

    private bool Assume(int letter, bool value)
    {
        _assumptions.Push((letter, _trailLength));
        (value ? _assumedTrue : _assumedFalse).Add(letter);
        if (_literals.TryGetValue((letter, !value), out int literal))
            Record(literal, Falsified);
        if (Propagate())
            return true;
        Retract();
        return false;
    }

    private void Retract()
    {
        (int letter, int length) = _assumptions.Pop();
        _assumedTrue.Remove(letter);
        _assumedFalse.Remove(letter);
        while (_trailLength > length)
        {
            int happening = _trail[--_trailLength];
            _happened[happening] = false;
            if (_trailLength < _handled && (happening & 1) == Falsified)
            {
                foreach (int parent in _parents[happening >> 1])
                    _openChildren[parent]++;
            }
        }

        (_handled, _conflict) = (length, false);
    }

    private void Record(int node, int what)
    {
        int happening = (2 * node) + what;
        if (_happened[happening])
            return;
        _happened[happening] = true;
        _trail[_trailLength++] = happening;
        _conflict |= _happened[happening ^ 1];
    }

    private bool Propagate()
    {
        int before = _handled;
        while (!_conflict && _handled < _trailLength)
        {
            int happening = _trail[_handled++];
            if ((happening & 1) == Falsified)
                PassFalsityUp(happening >> 1);
            else
                PassRequirementDown(happening >> 1);
        }

        _budget.Spend(1 + (4 * (_handled - before)));
        return !_conflict;
    }

    private void PassFalsityUp(int node)
    {
        foreach (int parent in _parents[node])
        {
            int open = --_openChildren[parent];
            if (open == 0 || _nodes[parent].IsPositive)
                Record(parent, Falsified);
            else if (open == 1 && _happened[(2 * parent) + Required])
                PassRequirementDown(parent);
        }
    }

    /// <summary>A conjunction needs all its children, and a disjunction needs the last one that is left.</summary>
    private void PassRequirementDown(int node)
    {
        if (_opposite[node] >= 0)
            Record(_opposite[node], Falsified);
        bool needsAll = _nodes[node].IsPositive;
        if (!needsAll && _openChildren[node] != 1)
            return;
        foreach (int child in _nodes[node].Children)
        {
            if (needsAll || !_happened[(2 * child) + Falsified])
                Record(child, Required);
        }
    }
}
