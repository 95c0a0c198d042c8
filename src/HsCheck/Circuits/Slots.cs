namespace HsCheck.Circuits;

/// <summary>Every variable has two slots, which stay side by side in the order: its value now, and after a step.</summary>
internal static class Slots
{
    public static int Now(int variable) => 2 * variable;

    public static int Next(int variable) => (2 * variable) + 1;

    public static int VariableOf(int slot) => slot >> 1;

    public static bool IsNext(int slot) => (slot & 1) != 0;

    /// <summary>A valuation has a bit for each slot. Those past its end are 0.</summary>
    public static bool Has(this ReadOnlySpan<ulong> valuation, int slot) =>
        slot >> 6 < valuation.Length && (valuation[slot >> 6] & (1UL << slot)) != 0;

    public static void Set(this Span<ulong> valuation, int slot, bool value) =>
        valuation[slot >> 6] = value ? valuation[slot >> 6] | (1UL << slot) : valuation[slot >> 6] & ~(1UL << slot);
}
