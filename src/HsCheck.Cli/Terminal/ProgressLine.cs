using System.Diagnostics;
using HsCheck.Input;

namespace HsCheck.Cli.Terminal;

/// <summary>
/// One line on a terminal's standard error, once a run has taken a second. It changes no terminal mode, so Ctrl-C leaves none
/// behind.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private const string ClearLine = "\r\e[K";

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _drawing = new();
    private readonly Timer? _timer;
    private bool _isDrawn;
    private bool _isDone;

    public ProgressLine(bool isQuiet)
    {
        if (!isQuiet && Screen.IsTerminal(Console.IsErrorRedirected))
            _timer = new Timer(_ => Draw(), null, TimeSpan.FromSeconds(1), TimeSpan.FromMilliseconds(200));
    }

    public Progress Progress { get; } = new();

    public void Dispose()
    {
        _timer?.Dispose();
        lock (_drawing)
        {
            _isDone = true;
            if (_isDrawn)
                Screen.Tell(ClearLine);
        }
    }

    private void Draw()
    {
        lock (_drawing)
        {
            if (_isDone)
                return;
            _isDrawn = true;
            Screen.Tell($"{ClearLine}{Names.Visible(Progress.ToString())}, {_clock.Elapsed.TotalSeconds:0} s");
        }
    }
}
