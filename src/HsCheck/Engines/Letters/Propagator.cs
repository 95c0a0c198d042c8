using HsCheck.Collections;
using HsCheck.Resources;

namespace HsCheck.Engines.Letters;

/// <summary>
/// Three-valued evaluation of a circuit, together with the letters that it forces. The root is required to be true;
/// falsity flows up, requirements flow down, and a gate that gets both is a conflict. There is no search here:
/// the engines branch on the model's tracks, and ask after each step whether the circuit can still be satisfied.
/// </summary>
internal sealed class Propagator
{
    private const int Falsified = 0;
    private const int Required = 1;

    private readonly Circuit.Gate[] _gates;
    private readonly int[][] _parents;
    private readonly Dictionary<(int Letter, bool IsPositive), int> _literals = [];
    private readonly int[] _opposite;
    private readonly Budget _budget;

    // An event is 2 * gate + Falsified or Required. The trail is also the queue: events before _handled have had their effect.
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

    public Propagator(Circuit circuit, int letterCount, Budget budget)
    {
        (_gates, _budget) = (circuit.Gates, budget);
        (_letters, _assumedTrue, _assumedFalse) = (new BitSet(letterCount), new BitSet(letterCount), new BitSet(letterCount));
        List<int>[] parents = Array.ConvertAll(_gates, _ => new List<int>());
        for (int gate = 0; gate < _gates.Length; gate++)
        {
            foreach (int child in _gates[gate].Children)
                parents[child].Add(gate);
            if (_gates[gate].Letter >= 0)
            {
                _literals[(_gates[gate].Letter, _gates[gate].IsPositive)] = gate;
                _letters.Add(_gates[gate].Letter);
            }
        }

        _parents = Array.ConvertAll(parents, list => list.ToArray());
        _opposite = Array.ConvertAll(_gates, gate => _literals.GetValueOrDefault((gate.Letter, !gate.IsPositive), -1));
        _openChildren = Array.ConvertAll(_gates, gate => gate.Children.Length);
        (_happened, _trail) = (new bool[2 * _gates.Length], new int[2 * _gates.Length]);
        Record(circuit.Root, Required);
        _isUnsatisfiable = _gates[circuit.Root] is { Letter: < 0, IsPositive: false, Children: [] } || !Propagate();
    }

    /// <summary>
    /// True only if the circuit is false on every set of letters that includes the sure ones and lies within the possible ones.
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

    private void Record(int gate, int what)
    {
        int happening = (2 * gate) + what;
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

    private void PassFalsityUp(int gate)
    {
        foreach (int parent in _parents[gate])
        {
            int open = --_openChildren[parent];
            if (open == 0 || _gates[parent].IsPositive)
                Record(parent, Falsified);
            else if (open == 1 && _happened[(2 * parent) + Required])
                PassRequirementDown(parent);
        }
    }

    /// <summary>A conjunction needs all its children, and a disjunction needs the last one that is left.</summary>
    private void PassRequirementDown(int gate)
    {
        if (_opposite[gate] >= 0)
            Record(_opposite[gate], Falsified);
        bool needsAll = _gates[gate].IsPositive;
        if (!needsAll && _openChildren[gate] != 1)
            return;
        foreach (int child in _gates[gate].Children)
        {
            if (needsAll || !_happened[(2 * child) + Falsified])
                Record(child, Required);
        }
    }
}
