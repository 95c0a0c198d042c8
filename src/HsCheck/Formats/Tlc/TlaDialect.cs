using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Formats.Tlc;

/// <summary>
/// TLA+ values are equal by value, and <c>f.a</c> is <c>f["a"]</c>, whichever way the file or the formula spells them.
/// </summary>
internal sealed class TlaDialect : TlaSetDialect
{
    private readonly Dictionary<(string Parent, string Key), string> _paths = [];
    private readonly Dictionary<string, Value> _spellings = [];

    /// <summary>The path of a function's part: the first spelling that the file gave it.</summary>
    public string PathOf(string parent, string step, TlaValue key)
    {
        // A string goes by its content, unless it kept its quotes to stay apart from another key.
        bool isBare = key.Kind == TlaKind.String && step != $"[{key.Written}]";
        (string, string) place = (parent, isBare ? key.Value.Text! : key.Identity);
        return _paths.TryAdd(place, parent + step) ? parent + step : _paths[place];
    }

    /// <summary>The fact that a path has a value: in the first spelling that the file gave it.</summary>
    public Fact FactOf(string path, TlaValue value)
    {
        bool hasSpellings = value.Kind is TlaKind.Set or TlaKind.Function && !value.Doubt.HasFlag(TlaDoubt.Opaque);
        Value spelling =
            hasSpellings && !_spellings.TryAdd(value.Identity, value.Value) ? _spellings[value.Identity] : value.Value;
        return new Fact(path, spelling, IsString: value.Kind == TlaKind.String);
    }

    public override string Variable(string written)
    {
        int end = written.IndexOfAny(['.', '[']);
        string? path = end < 0 ? written : written[..end];
        for (int start = end; start >= 0 && start < written.Length && path is not null; start = end)
        {
            end = EndOfStep(written, start);
            path = Follow(path, written[start..end]);
        }

        return path ?? written;
    }

    public override bool? HasValue(Fact fact, Value written) =>
        fact.IsString || fact.Value!.Value.Text is null || written.Text is null || Parsed(written.Text) is not { } wanted
            ? fact.Value == written
            : ValueOf(fact).IsEqualTo(wanted);

    public override bool? AreEqual(Fact one, Fact other) => ValueOf(one).IsEqualTo(ValueOf(other));

    private static int EndOfStep(string path, int start)
    {
        if (path[start] != '[')
            return path.IndexOfAny(['.', '['], start + 1) is >= 0 and var next ? next : path.Length;
        int end = start;
        bool isQuoted = false;
        for (int open = 0; end < path.Length && (open > 0 || end == start); end++)
        {
            isQuoted ^= path[end] == '"' && path[end - 1] != '\\';
            open += isQuoted
                ? 0
                : path[end] switch
                {
                    '[' => 1,
                    ']' => -1,
                    _ => 0,
                };
        }

        return end;
    }

    private string? Follow(string parent, string step)
    {
        string key = step is ['[', .. var inner, ']'] ? inner : Names.Quote(step[1..]);
        TlaValue? value = Parsed(key);
        string?[] spellings = [value?.Identity, value?.Value.Text, key];
        return spellings
            .OfType<string>()
            .Select(spelling => _paths.GetValueOrDefault((parent, spelling)))
            .OfType<string>()
            .FirstOrDefault();
    }
}
