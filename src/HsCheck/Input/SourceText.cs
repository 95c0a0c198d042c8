namespace HsCheck.Input;

/// <summary>A formula or a spec file, held whole, with <c>\n</c> line ends.</summary>
internal sealed class SourceText(string file, string text)
{
    private int[]? _lineStarts;

    public string File => file;

    public string Text { get; } = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    public static string OneLine(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    public SourceLocation Locate(int offset)
    {
        int[] starts = _lineStarts ??= [0, .. Enumerable.Range(1, Text.Length).Where(index => Text[index - 1] == '\n')];
        int found = Array.BinarySearch(starts, offset);
        int line = found >= 0 ? found : ~found - 1;
        int end = line + 1 < starts.Length ? starts[line + 1] - 1 : Text.Length;
        int column = 1;
        for (int index = starts[line]; index < offset; index++)
            column += char.IsLowSurrogate(Text[index]) ? 0 : 1;
        return new SourceLocation(file, line + 1, column, Text[starts[line]..end]);
    }

    public InputException Error(int offset, string cause) => new(cause, Locate(offset));
}

/// <summary>
/// The span in which a piece of a formula was written. It becomes a line and columns only if there is an error.
/// </summary>
internal readonly record struct Origin(SourceText Source, int Offset, int End = 0)
{
    /// <summary>The span up to another's end, if that lies later in the same text.</summary>
    public Origin Through(Origin last) => last.Source == Source && last.End > End ? this with { End = last.End } : this;

    public InputException Error(string cause) =>
        new(cause, Source.Locate(Offset)) { End = End > Offset ? Source.Locate(End) : null };
}
