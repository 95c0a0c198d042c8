using HsCheck.Collections;

namespace HsCheck.Sat;

/// <summary>VSIDS: the variables in a binary heap by activity, where a recent conflict counts for more than an old one.</summary>
internal sealed class VariableHeap
{
    private const double Decay = 0.95;
    private const double Overflow = 1e100;
    private const int Absent = -1;

    private int[] _heap = [];
    private int[] _places = [];
    private double[] _activities = [];
    private int _count;
    private double _bump = 1;

    /// <summary>Adds the next variable.</summary>
    public void Declare(int variable)
    {
        Arrays.Ensure(ref _heap, variable + 1);
        Arrays.Ensure(ref _places, variable + 1);
        Arrays.Ensure(ref _activities, variable + 1);
        _places[variable] = Absent;
        Insert(variable);
    }

    public void Insert(int variable)
    {
        if (_places[variable] == Absent)
            SiftUp(variable, _count++);
    }

    public bool TryTakeMostActive(out int variable)
    {
        variable = _count > 0 ? _heap[0] : Absent;
        if (variable == Absent)
            return false;
        _places[variable] = Absent;
        if (--_count > 0)
            SiftDown(_heap[_count]);
        return true;
    }

    public void Bump(int variable)
    {
        _activities[variable] += _bump;
        if (_places[variable] != Absent)
            SiftUp(variable, _places[variable]);
    }

    /// <summary>Raising the bump is lowering all activities.</summary>
    public void Age()
    {
        if ((_bump /= Decay) < Overflow)
            return;
        foreach (ref double activity in _activities.AsSpan())
            activity /= _bump;
        _bump = 1;
    }

    private void SiftUp(int variable, int place)
    {
        for (; place > 0 && _activities[_heap[(place - 1) / 2]] < _activities[variable]; place = (place - 1) / 2)
            Put(_heap[(place - 1) / 2], place);
        Put(variable, place);
    }

    private void SiftDown(int variable)
    {
        int place = 0;
        for (int child = 1; child < _count; child = (2 * place) + 1)
        {
            if (child + 1 < _count && _activities[_heap[child + 1]] > _activities[_heap[child]])
                child++;
            if (_activities[_heap[child]] <= _activities[variable])
                break;
            Put(_heap[child], place);
            place = child;
        }

        Put(variable, place);
    }

    private void Put(int variable, int place) => (_heap[place], _places[variable]) = (variable, place);
}
