using System.Text;

namespace HsCheck.Output;

/// <summary>Text that stays on one line if it can.</summary>
/// <param name="Text">The text, without colour.</param>
/// <param name="Paint">Its colour.</param>
/// <param name="Gap">What stands before it, unless it starts a line.</param>
internal readonly record struct Piece(string Text, Func<string, string>? Paint = null, string Gap = " ");

/// <summary>
/// Breaks lines between pieces. Only a piece that is longer than a line is broken at its spaces, and only such a word
/// anywhere.
/// </summary>
internal static class Wrapping
{
    // However little room there is, a line takes this much.
    private const int Narrowest = 20;

    /// <summary>The lines, each with the number of pieces that have begun by its end.</summary>
    public static List<(string Text, int Pieces)> Lines(IEnumerable<Piece> pieces, int width)
    {
        width = Math.Max(width, Narrowest);
        var lines = new List<(string, int)>();
        var line = new StringBuilder();
        int used = 0,
            begun = 0;
        foreach (Piece piece in pieces)
        {
            foreach (
                (int index, string word) in (
                    Columns.Width(piece.Text) <= width
                        ? [piece.Text]
                        : piece.Text.Split(' ').SelectMany(word => Chopped(word, width))
                ).Index()
            )
            {
                string gap =
                    used == 0 ? ""
                    : index == 0 ? piece.Gap
                    : " ";
                if (used > 0 && used + gap.Length + Columns.Width(word) > width)
                {
                    lines.Add((line.ToString(), begun));
                    (line.Length, used, gap) = (0, 0, "");
                }

                line.Append(gap).Append(piece.Paint?.Invoke(word) ?? word);
                (used, begun) = (used + gap.Length + Columns.Width(word), begun + (index == 0 ? 1 : 0));
            }
        }

        lines.Add((line.ToString(), begun));
        return lines;
    }

    /// <summary>Writes pieces after a lead, and indents the lines that follow.</summary>
    public static void Write(TextWriter writer, string lead, string indent, IEnumerable<Piece> pieces, int width)
    {
        foreach ((int index, (string text, _)) in Lines(pieces, width).Index())
            writer.WriteLine((index == 0 ? lead : indent) + text);
    }

    /// <summary>Items with commas between them.</summary>
    public static IEnumerable<Piece> Listed(IReadOnlyList<string> items, Func<string, string>? paint = null, string gap = " ") =>
        items.Select((item, index) => new Piece(index + 1 < items.Count ? $"{item}," : item, paint, index == 0 ? gap : " "));

    private static IEnumerable<string> Chopped(string word, int width) =>
        Columns.Width(word) <= width
            ? [word]
            : word.EnumerateRunes().Chunk(Ascii.IsValid(word) ? width : width / 2).Select(runes => string.Concat(runes));
}
