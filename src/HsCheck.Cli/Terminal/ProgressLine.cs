using System.Diagnostics;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Cli.Terminal;

/// <summary>
/// One line on a terminal's standard error, once a run has taken a second. It changes no terminal mode, so Ctrl-C leaves none
/// behind.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private const string ClearLine = "\r\e[K";
    private const int LongestPhase = 44;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _drawing = new();
    private readonly Timer? _timer;
    private bool _isDrawn;
    private bool _isDone;

    public ProgressLine(bool isQuiet)
    {
        if (!isQuiet && Style.IsTerminal(Console.IsErrorRedirected))
            _timer = new Timer(_ => Draw(), null, TimeSpan.FromSeconds(1), TimeSpan.FromMilliseconds(200));
    }

    public Progress Progress { get; } = new();

    public int Total { get; set; }

    public int Done { get; set; }

    public void Dispose()
    {
        _timer?.Dispose();
        lock (_drawing)
        {
            _isDone = true;
            if (_isDrawn)
                Diagnostics.Write(ClearLine);
        }
    }

    private void Draw()
    {
        string checks = Total > 1 ? $"[{Done}/{Total}] " : "";
        string extent = Progress switch
        {
            { Nodes: > 0 and var nodes } => $"{nodes / 1e6:0.00}M nodes",
            { Fraction: { } fraction } => $"{fraction * 100:0}%",
            _ => $"{Progress.Steps / 1e6:0.0}M steps",
        };
        lock (_drawing)
        {
            if (_isDone)
                return;
            _isDrawn = true;
            Diagnostics.Write(
                $"{ClearLine}{checks}{Names.Cut(Names.Visible(Progress.Phase), LongestPhase)}: {extent}, {_clock.Elapsed.TotalSeconds:0} s"
            );
        }
    }
}
