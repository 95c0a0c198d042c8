namespace HsCheck;

/// <summary>How text is laid out for a terminal. The default has no colour, and keeps each headline on one line.</summary>
/// <param name="HasColour">Whether to use ANSI colours.</param>
/// <param name="Columns">The terminal's width, if it is known.</param>
public sealed record TextStyle(bool HasColour = false, int? Columns = null)
{
    private const int DefaultWidth = 100;
    private const int NarrowestWidth = 40;
    private const int Unlimited = int.MaxValue / 2;

    internal static TextStyle Plain { get; } = new();

    /// <summary>The width for tables and explanations.</summary>
    internal int Width => Math.Clamp(Columns ?? DefaultWidth, NarrowestWidth, Unlimited);

    /// <summary>The width for the lines that scripts look for, which stay whole in a pipe or a file.</summary>
    internal int HeadlineWidth => Columns is null ? Unlimited : Width;

    internal string Red(string text) => Paint("1;31", text);

    internal string Green(string text) => Paint("1;32", text);

    internal string Yellow(string text) => Paint("1;33", text);

    internal string Bold(string text) => Paint("1", text);

    internal string Dim(string text) => Paint("2", text);

    private string Paint(string code, string text) => HasColour && text.Length > 0 ? $"\e[{code}m{text}\e[0m" : text;
}
