using HsCheck.Cli.Commands;
using HsCheck.Cli.Terminal;

namespace HsCheck.Cli;

internal static class Program
{
    private const int Interrupted = 130;

    private static int Main(string[] args)
    {
        Status status;
        try
        {
            MemoryCap.CollectInForeground();
            MemoryCap.SpareAddressSpace();
            FileCap.FailWrites();
            status = CommandLine.Run(args);
        }
        catch (OperationCanceledException)
        {
            return Interrupted;
        }
        catch (Exception fault)
        {
            // Whatever goes wrong, the user gets one message and an exit code, never a stack trace.
            var report = Report.Of(fault, new CheckOptions { MaxMemoryBytes = MemoryCap.Bytes });
            Screen.Tell(report.Diagnostics(Screen.ErrorStyle));
            status = report.Status;
        }

        return status switch
        {
            Status.Passed => 0,
            Status.Failed => 1,
            Status.Error => 2,
            Status.Unknown => 3,
            Status.InternalError => 4,
        };
    }
}
