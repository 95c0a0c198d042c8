using System.Globalization;
using System.Numerics;
using System.Text;
using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Formats.Vcd;

/// <summary>Reads the declarations of a value change dump.</summary>
internal sealed class VcdHeader(VcdWords words)
{
    /// <summary>The comment by which hscheck says that a dump is a model's path, whose names have no scope around them.</summary>
    public const string PathComment = "a path of a model: each state lasts 1";

    /// <summary>The same for a path of a design, whose states are the cycles of the clock that this is followed by.</summary>
    public const string ClockComment = "a path of a design: each state is a cycle of";

    private readonly List<string> _scopes = [];

    public List<VcdVariable> Variables { get; } = [];

    public SequenceTable<byte> Codes { get; } = new();

    public TimeAmount Timescale { get; private set; } = TimeAmount.One;

    public Rational TimeZero { get; private set; } = 0;

    public bool IsPath { get; private set; }

    /// <summary>The clock of a design's path.</summary>
    public string? Clock { get; private set; }

    /// <summary>Undoes the octal escapes of names and strings.</summary>
    public static string Unescaped(ReadOnlySpan<byte> word)
    {
        var bytes = new List<byte>();
        for (int index = 0; index < word.Length; index++)
        {
            bool isOctal =
                word[index..]
                is [(byte)'\\', >= (byte)'0' and <= (byte)'3', >= (byte)'0' and <= (byte)'7', >= (byte)'0' and <= (byte)'7', ..];
            bytes.Add(isOctal ? Convert.ToByte(Encoding.ASCII.GetString(word.Slice(index + 1, 3)), 8) : word[index]);
            index += isOctal ? 3 : 0;
        }

        return Encoding.UTF8.GetString([.. bytes]);
    }

    /// <summary>
    /// Some writers go on to the values without <c>$enddefinitions</c>. The first word of those is then left unread.
    /// </summary>
    public void Read()
    {
        while (words.MoveNext() && words.Text is var keyword and not ("$enddefinitions" or "$enddefinitions$end"))
        {
            if (Variables.Count > 0 && keyword is "$dumpvars" or ['#', >= '0' and <= '9', ..])
            {
                words.Repeat();
                return;
            }

            if (!keyword.StartsWith('$'))
                throw words.Error($"expected a declaration such as $var, or $enddefinitions, but found {Names.Cite(keyword)}");
            Take(keyword, words.Section());
        }

        if (words.Word.IsEmpty)
            throw words.Error("the file stops before $enddefinitions");
        words.Section();
    }

    private void Take(string keyword, List<string> section)
    {
        switch (keyword.EndsWith("$end", StringComparison.Ordinal) ? keyword[..^"$end".Length] : keyword)
        {
            case "$scope":
                _scopes.Add(section.Count > 1 && !(IsPath && _scopes.Count == 0) ? NameOf(section[1]) : "");
                break;
            case "$upscope" when _scopes.Count > 0:
                _scopes.RemoveAt(_scopes.Count - 1);
                break;
            case "$timescale":
                Timescale = TimeAmount.Read(
                    string.Concat(section).ToLowerInvariant().Replace("sec", "s", StringComparison.Ordinal)
                ) ?? throw words.Error($"expected {TimeAmount.Expected} for the $timescale");
                break;
            case "$timezero":
                TimeZero = BigInteger.TryParse(string.Concat(section), CultureInfo.InvariantCulture, out BigInteger zero)
                    ? zero
                    : throw words.Error("expected an integer for the $timezero");
                break;
            case "$comment":
                Clock ??= section is [.. var start, var clock] && string.Join(' ', start) == ClockComment ? NameOf(clock) : null;
                IsPath |= Clock is not null || string.Join(' ', section) == PathComment;
                break;
            case "$var":
                AddVariable(section);
                break;
            default:
                break;
        }
    }

    private static string NameOf(string word) =>
        Names.Normalize(word.StartsWith('\\') ? Unescaped(Encoding.UTF8.GetBytes(word[1..])) : word);

    private void AddVariable(List<string> section)
    {
        if (
            section is not [var type, var size, var code, var written, .. var rest]
            || !long.TryParse(size, NumberStyles.None, null, out long width)
        )
        {
            throw words.Error("expected a type, a width, a code and a name after $var");
        }

        if (width > Limits.VectorWidth)
            throw words.Error($"this vector has {width} bits, which is past the limit of {Limits.VectorWidth}");
        if (Variables.Count == Limits.Columns || _scopes.Count > Limits.ValueNesting)
        {
            throw words.Error(
                $"the file is past the limit of {Limits.Columns} signals, in {Limits.ValueNesting} levels of scopes"
            );
        }

        // The brackets inside an escaped name are no bits.
        bool isEscaped = written.StartsWith('\\');
        (string leaf, string select) = isEscaped
            ? (NameOf(written), string.Concat(rest))
            : ("", NameOf(written) + string.Concat(rest));
        string scope = string.Concat(_scopes.Where(name => name.Length > 0).Select(name => name + "."));
        var heading = new Heading(scope + leaf, Codes.Intern(Encoding.UTF8.GetBytes(code)), scope.Length)
        {
            OtherLeaf = isEscaped ? written : null,
        };
        Variables.Add(VcdVariable.Of(heading, select, type, (int)width));
    }
}
