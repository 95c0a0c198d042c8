namespace HsCheck.Diagrams;

/// <summary>A relation that leaves all but a cube of variables as they are, and mentions the next slots of those only.</summary>
internal sealed record Event(Bdd Relation, Bdd Writes);

/// <summary>The events of an interleaved system, which the kernel keeps sorted by the topmost level that each touches.</summary>
internal sealed class EventList(Event[] events)
{
    public Event[] Events => events;

    public int[] Levels { get; } = new int[events.Length];

    public int OrderVersion { get; set; } = -1;

    /// <summary>The number under which the cache knows the first event.</summary>
    public int FirstNumber { get; set; }
}
