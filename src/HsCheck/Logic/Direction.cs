namespace HsCheck.Logic;

/// <summary>The order in which a track's states are read.</summary>
internal enum Direction
{
    Forward,
    Backward,
}

internal static class Directions
{
    public static Direction Opposite(this Direction direction) =>
        direction == Direction.Forward ? Direction.Backward : Direction.Forward;

    /// <summary>The relation as it looks to a reading in this direction.</summary>
    public static Relation See(this Direction direction, Relation relation) =>
        direction == Direction.Forward ? relation : relation.Mirrored();

    /// <summary>The direction in which A, Ā, B̄ or Ē reaches beyond the current track.</summary>
    public static Direction Outward(this Relation relation) =>
        relation is Relation.A or Relation.BBar ? Direction.Forward : Direction.Backward;

    /// <summary>The state that a track shares with its neighbours over A or Ā.</summary>
    public static int AnchorOn(this Relation relation, ReadOnlySpan<int> track) => track[relation == Relation.A ? ^1 : 0];

    /// <summary>A copy of the states in reading order. Doing it again gives time order back.</summary>
    public static int[] Order(this Direction direction, ReadOnlySpan<int> states)
    {
        int[] ordered = [.. states];
        if (direction == Direction.Backward)
            Array.Reverse(ordered);
        return ordered;
    }
}
