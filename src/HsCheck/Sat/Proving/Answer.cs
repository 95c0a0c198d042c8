using HsCheck.Circuits;

namespace HsCheck.Sat.Proving;

/// <summary>Whether a netlist's bad signal can become true.</summary>
internal abstract record Answer
{
    private Answer() { }

    /// <summary>The invariant holds at the reset, is kept by every step, and is false wherever the bad signal is true.</summary>
    public sealed record Unreachable(Signal Invariant) : Answer
    {
        /// <summary>Further latches that the invariant speaks of. They read the netlist, and change nothing in it.</summary>
        public Latch[] History { get; init; } = [];

        public Unreachable In(Circuit target)
        {
            var copies = new Substitution(Invariant.Circuit, target);
            return new Unreachable(copies[Invariant])
            {
                History = Array.ConvertAll(History, latch => latch with { Next = copies[latch.Next] }),
            };
        }
    }

    public sealed record Reachable(Valuation[] Frames, bool IsShortest) : Answer;

    /// <summary>Not within the frames that were allowed, and there is no proof.</summary>
    public sealed record Open : Answer;
}
