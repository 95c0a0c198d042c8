using HsCheck.Resources;

namespace HsCheck;

/// <summary>A time or memory limit ended the work. The message names the limit.</summary>
public sealed class LimitReachedException : Exception
{
    internal LimitReachedException(string message, bool isMemory = false)
        : base(message) => IsMemory = isMemory;

    internal bool IsMemory { get; }

    private static string AddressSpaceWasReached =>
        $"the limit of {MachineMemory.AddressSpace >> 20} MB of address space was reached (ulimit -v)";

    internal static LimitReachedException Time(TimeSpan timeout, string? file, string phase)
    {
        bool namesFile = file is null || phase.EndsWith(Path.GetFileName(file), StringComparison.Ordinal);
        string where = (namesFile ? "" : $" on '{file}'") + (phase.Length == 0 ? "" : $" while {phase}");
        return new(
            FormattableString.Invariant($"the time limit of {timeout.TotalSeconds:0.###} s was reached (--timeout){where}")
        );
    }

    internal static LimitReachedException Memory(long bytes) =>
        new(
            MachineMemory.IsAddressSpaceLimit(bytes)
                ? AddressSpaceWasReached
                : $"the memory limit of {bytes >> 20} MB was reached (--max-memory)",
            isMemory: true
        );

    internal static LimitReachedException Stack() =>
        new(MachineMemory.AddressSpace is null ? "the memory limit of the call stack was reached" : AddressSpaceWasReached);
}
