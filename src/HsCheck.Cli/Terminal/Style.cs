namespace HsCheck.Cli.Terminal;

/// <summary>Colour, which is used only on a terminal and never under <c>NO_COLOR</c>.</summary>
internal sealed class Style(bool hasColour)
{
    public static Style Plain { get; } = new(false);

    public static Style ForStandardOutput => For(Console.IsOutputRedirected);

    public static Style ForStandardError => For(Console.IsErrorRedirected);

    public static bool IsTerminal(bool isRedirected) => !isRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public string Red(string text) => Paint("1;31", text);

    public string Green(string text) => Paint("1;32", text);

    public string Yellow(string text) => Paint("1;33", text);

    public string Bold(string text) => Paint("1", text);

    public string Dim(string text) => Paint("2", text);

    private static Style For(bool isRedirected) =>
        new(IsTerminal(isRedirected) && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")));

    private string Paint(string code, string text) => hasColour && text.Length > 0 ? $"\e[{code}m{text}\e[0m" : text;
}
