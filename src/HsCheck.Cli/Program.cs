using HsCheck.Cli.Commands;
using HsCheck.Cli.Terminal;
using HsCheck.Resources;

namespace HsCheck.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        try
        {
            MemoryCap.CollectInForeground();
            MemoryCap.SpareAddressSpace();
            return (int)DeepStack.Run(() => CommandLine.Run(args));
        }
        catch (Exception fault)
        {
            // Whatever goes wrong, the user gets one message and an exit code, never a stack trace.
            Exception cause = new Budget(maxBytes: MemoryCap.Bytes).AsLimit(fault) ?? fault;
            Diagnostics.Error(cause);
            return (int)(
                cause switch
                {
                    InputException => ExitCode.BadInput,
                    LimitReachedException => ExitCode.Undecided,
                    _ => ExitCode.InternalError,
                }
            );
        }
    }
}
