namespace HsCheck.Engines.Recorded;

/// <summary>A set of the ticks from 0 up to an end, as the ticks at which it begins and stops by turns.</summary>
/// <param name="end">The first tick that is not recorded.</param>
internal sealed class TickSet(Int128 end)
{
    private readonly List<Int128> _edges = [];

    public bool IsEmpty => _edges.Count == 0;

    /// <summary>The number of its spans.</summary>
    public int Count => _edges.Count / 2;

    public TickSet Complement => field ??= Inverted();

    /// <summary>The same with time running backwards.</summary>
    public TickSet Mirrored
    {
        get
        {
            var mirrored = new TickSet(end);
            mirrored._edges.AddRange(Enumerable.Reverse(_edges).Select(edge => end - edge));
            return mirrored;
        }
    }

    /// <summary>A span, from its first tick up to the one after its last.</summary>
    public (Int128 From, Int128 To) this[int span] => (_edges[2 * span], _edges[(2 * span) + 1]);

    public static TickSet operator &(TickSet left, TickSet right) => left.Intersection(right);

    public static TickSet operator |(TickSet left, TickSet right) => (left.Complement & right.Complement).Complement;

    public TickSet If(bool value) => value ? this : Complement;

    /// <summary>Adds a span that starts no earlier than the last one did.</summary>
    public void Add(Int128 from, Int128 to)
    {
        (from, to) = (Int128.Max(from, 0), Int128.Min(to, end));
        if (from >= to)
            return;
        if (_edges is [.., var last] && from <= last)
            _edges[^1] = Int128.Max(last, to);
        else
            _edges.AddRange(from, to);
    }

    public bool Contains(Int128 tick) => EdgesUpTo(tick) % 2 == 1;

    /// <summary>The first member from a tick on; past the end if there is none.</summary>
    public Int128 Next(Int128 tick) =>
        EdgesUpTo(tick) is var passed && passed % 2 == 1 ? tick
        : passed < _edges.Count ? _edges[passed]
        : end + 1;

    /// <summary>The last member up to a tick; negative if there is none.</summary>
    public Int128 Previous(Int128 tick) =>
        EdgesUpTo(tick) is var passed && passed % 2 == 1 ? tick
        : passed > 0 ? _edges[passed - 1] - 1
        : -2;

    private int EdgesUpTo(Int128 tick) => _edges.BinarySearch(tick) is var place && place < 0 ? ~place : place + 1;

    private TickSet Inverted()
    {
        var gaps = new TickSet(end);
        for (int span = 0; span <= Count; span++)
            gaps.Add(span == 0 ? 0 : this[span - 1].To, span == Count ? end : this[span].From);
        return gaps;
    }

    private TickSet Intersection(TickSet other)
    {
        var both = new TickSet(end);
        for (int own = 0, theirs = 0; own < Count && theirs < other.Count;)
        {
            both.Add(Int128.Max(this[own].From, other[theirs].From), Int128.Min(this[own].To, other[theirs].To));
            (own, theirs) = this[own].To < other[theirs].To ? (own + 1, theirs) : (own, theirs + 1);
        }

        return both;
    }
}
