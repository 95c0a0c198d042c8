using HsCheck.Collections;

namespace HsCheck.Sat;

/// <summary>VSIDS: variables by how often they took part in recent conflicts, with the most active on top of a heap.</summary>
internal sealed class VariableHeap
{
    private const float Decay = 0.95f;
    private const float Overflow = 1e30f;

    // An entry has its activity with it, so that sifting stays within the heap's own array.
    private (float Activity, int Variable)[] _heap = [];

    // One more than a variable's place, or 0 if it is absent.
    private int[] _places = [];
    private float[] _activities = [];
    private int _count;
    private float _bump = 1;

    public void Declare(int variables)
    {
        Arrays.Ensure(ref _heap, variables);
        Arrays.Ensure(ref _places, variables);
        Arrays.Ensure(ref _activities, variables);
    }

    public void Clear()
    {
        foreach ((_, int variable) in _heap.AsSpan(0, _count))
            _places[variable] = 0;
        _count = 0;
    }

    public void Insert(int variable)
    {
        if (_places[variable] == 0)
            SiftUp(variable, _count++);
    }

    public int TakeMostActive()
    {
        int variable = _heap[0].Variable;
        _places[variable] = 0;
        if (--_count > 0)
            SiftDown(_heap[_count]);
        return variable;
    }

    public void Bump(int variable)
    {
        _activities[variable] += _bump;
        if (_places[variable] != 0)
            SiftUp(variable, _places[variable] - 1);
    }

    /// <summary>Raising the bump is lowering all activities.</summary>
    public void Age()
    {
        if ((_bump /= Decay) < Overflow)
            return;
        foreach (ref float activity in _activities.AsSpan())
            activity = activity < 1 ? 0 : activity / _bump;
        foreach (ref (float Activity, int Variable) entry in _heap.AsSpan(0, _count))
            entry.Activity = _activities[entry.Variable];
        _bump = 1;
    }

    private void SiftUp(int variable, int place)
    {
        float activity = _activities[variable];
        for (; place > 0 && _heap[(place - 1) >> 1].Activity < activity; place = (place - 1) >> 1)
            Put(_heap[(place - 1) >> 1], place);
        Put((activity, variable), place);
    }

    private void SiftDown((float Activity, int Variable) entry)
    {
        int place = 0;
        for (int child = 1; child < _count; child = (2 * place) + 1)
        {
            child += child + 1 < _count && _heap[child + 1].Activity > _heap[child].Activity ? 1 : 0;
            if (_heap[child].Activity <= entry.Activity)
                break;
            Put(_heap[child], place);
            place = child;
        }

        Put(entry, place);
    }

    private void Put((float Activity, int Variable) entry, int place)
    {
        _heap[place] = entry;
        _places[entry.Variable] = place + 1;
    }
}
