using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace HsCheck.Resources;

/// <summary>Runs recursion over formulas on a stack that has room for <see cref="Limits.Nesting"/> levels.</summary>
internal static class DeepStack
{
    // Address space only: a page costs memory once it is touched.
    private static readonly int StackBytes = (int)Math.Min(256 << 20, (MachineMemory.AddressSpace ?? long.MaxValue) / 32);

    [ThreadStatic]
    private static bool _isDeep;

    /// <summary>How many deep threads may run at once: their stacks take at most an eighth of a limited address space.</summary>
    public static int MostThreads => (int)Math.Min(int.MaxValue, (MachineMemory.AddressSpace ?? long.MaxValue) / 8 / StackBytes);

    public static T Run<T>(Func<T> work) => _isDeep ? work() : Start(work)();

    /// <summary>Starts the work on a new deep thread. The returned function waits for its result.</summary>
    public static Func<T> Start<T>(Func<T> work)
    {
        T result = default!;
        ExceptionDispatchInfo? fault = null;
        var thread = new Thread(
            () =>
            {
                // Messages and reports read the same in every program.
                (_isDeep, CultureInfo.CurrentCulture) = (true, CultureInfo.InvariantCulture);
                try
                {
                    result = work();
                }
                catch (Exception caught)
                {
                    fault = ExceptionDispatchInfo.Capture(caught);
                }
            },
            StackBytes
        )
        {
            IsBackground = true,
        };
        thread.Start();
        return () =>
        {
            thread.Join();
            fault?.Throw();
            return result;
        };
    }

    /// <summary>Called before recursing: turns an overflow, which kills the process, into an exception.</summary>
    public static void Check() => RuntimeHelpers.EnsureSufficientExecutionStack();
}
