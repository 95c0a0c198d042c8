using HsCheck.Circuits;

namespace HsCheck.Diagrams;

/// <summary>Two states, one after the other, as far as some bits tell them.</summary>
internal sealed class Transition(Kernel kernel, int[] bits, Valuation source, Valuation target)
{
    /// <summary>The present and the next slot of each bit.</summary>
    public int[] Ends => field ??= [.. bits.Select(Slots.Now), .. bits.Select(Slots.Next)];

    public Bdd Minterm => field ??= kernel.Minterm(Ends, ValueOf);

    public int[] Changed => field ??= Array.FindAll(bits, bit => ValueOf(Slots.Now(bit)) != ValueOf(Slots.Next(bit)));

    public bool ValueOf(int slot) => Slots.IsNext(slot) ? target.Has(slot - 1) : source.Has(slot);

    public Transition Reversed() => new(kernel, bits, target, source);

    public Transition Without(int[] others) => others.Length == 0 ? this : new(kernel, [.. bits.Except(others)], source, target);
}
