using System.Runtime.InteropServices;

namespace HsCheck.Resources;

/// <summary>Until it is disposed, cleans up when a signal ends the process, which runs no <c>finally</c> block.</summary>
internal sealed class Interruption(Action cleanUp) : IDisposable
{
    private static readonly PosixSignal[] Signals =
    [
        PosixSignal.SIGINT,
        PosixSignal.SIGTERM,
        PosixSignal.SIGHUP,
        PosixSignal.SIGQUIT,
    ];

    private readonly PosixSignalRegistration[] _handlers =
    [
        .. Signals.Select(signal => PosixSignalRegistration.Create(signal, _ => cleanUp())),
    ];

    public void Dispose() => Array.ForEach(_handlers, handler => handler.Dispose());
}
