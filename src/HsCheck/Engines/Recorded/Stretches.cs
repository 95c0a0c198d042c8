using HsCheck.Logic;

namespace HsCheck.Engines.Recorded;

/// <summary>
/// A set of stretches of a recording. It is never listed. With one end held, it is asked for the nearest or the farthest other
/// end in a range: <see cref="Direction.Forward"/> holds the first row and moves the last, and <see cref="Direction.Backward"/>
/// the reverse.
/// </summary>
internal abstract class Stretches
{
    public const int None = -1;

    /// <summary>Whether the other ends always form one range, which <see cref="Narrow"/> then gives.</summary>
    public virtual bool IsRange(Direction along) => false;

    /// <summary>Cuts a range of other ends down, without losing any that is in the set.</summary>
    public virtual void Narrow(Direction along, int held, ref int low, ref int high) { }

    /// <summary>
    /// The lowest or the highest other end in a range that lies on its side of the held one; or <see cref="None"/>.
    /// </summary>
    public virtual int Seek(Direction along, int held, int low, int high, bool isLowest)
    {
        Narrow(along, held, ref low, ref high);
        return low > high ? None
            : isLowest ? low
            : high;
    }

    /// <summary>False only if no stretch from this row would be in the set that ends in a row not yet recorded.</summary>
    public virtual bool MayReach(int first, int unrecorded)
    {
        (int low, int high) = (first, unrecorded);
        Narrow(Direction.Forward, first, ref low, ref high);
        return high == unrecorded;
    }

    /// <summary>
    /// Those that also pass a test of one end, to be asked only with the other end held. Null if the two may as well leapfrog,
    /// as a range does at no cost.
    /// </summary>
    public virtual Stretches? Among(EndingIn ends) => null;

    public bool Has(int first, int last) => Seek(Direction.Forward, first, last, last, isLowest: true) != None;
}

/// <summary>The stretches with a number of rows in a range.</summary>
internal sealed class Lengths(int fewest, int most) : Stretches
{
    public const int Any = int.MaxValue / 2;

    public override bool IsRange(Direction along) => true;

    public override void Narrow(Direction along, int held, ref int low, ref int high) =>
        (low, high) =
            along == Direction.Forward
                ? (Math.Max(low, held + fewest - 1), Math.Min(high, held + most - 1))
                : (Math.Max(low, held - most + 1), Math.Min(high, held - fewest + 1));
}

/// <summary>The stretches whose first row, or whose last, is in a set.</summary>
internal sealed class EndingIn(RowSet rows, Direction heldBy) : Stretches
{
    public RowSet Rows => rows;

    public Direction HeldBy => heldBy;

    /// <summary>Its rows, as far as they are in another set, if there is one.</summary>
    public RowSet Within(RowSet? others) => others is null ? rows : rows & others;

    public override bool IsRange(Direction along) => along == heldBy;

    public override void Narrow(Direction along, int held, ref int low, ref int high) =>
        high = along == heldBy && !rows.Contains(held) ? low - 1 : high;

    public override int Seek(Direction along, int held, int low, int high, bool isLowest)
    {
        if (along == heldBy || low > high)
            return base.Seek(along, held, low, high, isLowest);
        int found = isLowest ? rows.Next(low) : rows.Previous(high);
        return found >= low && found <= high ? found : None;
    }
}

/// <summary>The stretches that have a row of a set, or those that have none.</summary>
internal sealed class Meeting(RowSet rows, bool value) : Stretches
{
    public override bool IsRange(Direction along) => true;

    public override void Narrow(Direction along, int held, ref int low, ref int high)
    {
        int nearest = along == Direction.Forward ? rows.Next(held) : rows.Previous(held);
        if (value == (along == Direction.Forward))
            low = Math.Max(low, value ? nearest : nearest + 1);
        else
            high = Math.Min(high, value ? nearest : nearest - 1);
    }
}

/// <summary>All stretches. From some first rows, none of them may end in a row that is not yet recorded.</summary>
internal sealed class WithinRecording(RowSet firstRows, int count) : Stretches
{
    public override bool IsRange(Direction along) => true;

    public override void Narrow(Direction along, int held, ref int low, ref int high) =>
        high = along == Direction.Forward && firstRows.Contains(held) ? Math.Min(high, count - 1) : high;
}
