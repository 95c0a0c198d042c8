using HsCheck.Input;
using HsCheck.Output;
using HsCheck.Questions;
using HsCheck.Reports.Checks;

namespace HsCheck.Reports.Questions;

/// <summary>A run under its caption, or the caption alone where there is no such run.</summary>
/// <param name="Caption">What it is.</param>
/// <param name="Run">The run.</param>
/// <param name="FileSuffix">What tells its file from those of the card's other runs.</param>
internal sealed record Figure(string Caption, ShownRun? Run, string FileSuffix = "")
{
    /// <summary>If the account is not to follow the caption, the words that lead to it below the diagram.</summary>
    public string? Sequel { get; init; }

    public string Heading => Run?.Account is { } account && Sequel is null ? $"{Caption}: {account}" : Caption;

    public string? Footing => Sequel is null ? null : $"{Sequel} {Run!.Account}";
}

/// <summary>One answer to a question without a model, as people read it.</summary>
/// <param name="Status">How it ended.</param>
/// <param name="Verdict">The answer in a word or two.</param>
/// <param name="Title">What it is about.</param>
internal sealed record Card(Status Status, string Verdict, string Title)
{
    private const int LongestLine = 1_000;

    public SourceLocation? Location { get; init; }

    public IReadOnlyList<string> Lines { get; init; } = [];

    public IReadOnlyList<Figure> Figures { get; init; } = [];

    public static void WriteRun(Json json, string name, ShownRun? run)
    {
        if (run is null)
            return;
        json.Object(name, () =>
        {
            JsonReport.WriteEvidence(json, run.Path);
            json.Optional("account", run.Account);
        });
    }

    public void WriteText(TextWriter writer, TextStyle style, bool isFull)
    {
        WriteLine("", [TextReport.Marked(Status, Verdict, style), new Piece(":", Gap: ""), .. Words(Title)]);
        foreach (string line in Lines)
            WriteLine("  ", Words(line));
        foreach (Figure figure in Figures)
        {
            WriteLine("  ", Words(figure.Heading));
            if (figure.Run is { } run)
                new RunDiagram(run, isFull).WriteText(writer, style);
            if (figure.Footing is { } footing)
                WriteLine("  ", Words(footing));
        }

        void WriteLine(string indent, IEnumerable<Piece> pieces) =>
            Wrapping.Write(writer, indent, "    ", pieces, style.HeadlineWidth - 4);

        IEnumerable<Piece> Words(string text) =>
            Names.Visible(isFull ? text : Names.Cut(text, LongestLine)).Split(' ').Select(word => new Piece(word));
    }

    public void WriteHtml(TextWriter writer, bool isFull)
    {
        string kind = HtmlReport.ClassOf(Status);
        string place = Location is { File: not ['<', ..] } ? $"{Location.File}:{Location.Line}" : "";
        writer.Html(
            $"<details class=\"card {kind}\" open><summary><span class=\"badge {kind}\">{Verdict}</span> <b>{Title}</b> <small>{place}</small></summary>\n"
        );
        if (Lines.Count > 0)
            writer.Html($"<pre>{string.Join('\n', Lines)}</pre>\n");
        foreach (Figure figure in Figures)
        {
            writer.Html($"<h2>{figure.Heading}</h2>\n");
            if (figure.Run is { } run)
                new RunDiagram(run, isFull).WriteHtml(writer);
            if (figure.Footing is { } footing)
                writer.Html($"<p class=\"facts\">{footing}</p>\n");
        }

        writer.Html($"</details>\n");
    }
}
