using System.Text;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Resources;
using Sprache;
using static HsCheck.Specs.SpecLayout;

namespace HsCheck.Specs;

/// <summary>Reads <c>.hsl</c> files.</summary>
internal sealed class SpecReader
{
    private static readonly Parser<NameToken> LetHead =
        from name in Tokens
            .Name.Where(token => !token.IsQuoted && !Tokens.IsReserved(token.Text))
            .Expected("a name without quotes")
        from sign in Tokens.Symbol("=").Expected("'='")
        from body in Tokens.Offset
        select name with
        {
            Offset = body,
        };

    private readonly SourceText _source;
    private readonly FormulaParser _parser;
    private readonly Dictionary<string, Formula> _lets = [];
    private readonly List<SpecCheck> _checks = [];
    private readonly Dictionary<string, int> _lineOfName = [];
    private readonly HashSet<string> _settings = [];
    private Spec _spec;

    private SpecReader(string file, string text)
    {
        _source = new SourceText(file, text);
        _parser = new FormulaParser(_source, _lets);
        _spec = new Spec(file) { Checks = _checks };
    }

    public static Spec Load(string path, Budget budget)
    {
        using Stream stream = InputFile.Open(path);
        var lines = new LineReader(stream, path, budget);
        var text = new StringBuilder();
        while (lines.MoveNext())
        {
            if (text.Length + lines.Line.Length > Limits.SpecBytes)
                throw new InputException($"'{path}' is larger than the limit of {Limits.SpecBytes >> 20} MB for a spec file");
            text.Append(Encoding.UTF8.GetString(lines.Line)).Append('\n');
        }

        return Parse(path, text.ToString(), budget);
    }

    public static Spec Parse(string file, string text, Budget budget) =>
        DeepStack.Run(() => new SpecReader(file, text).Read(budget));

    private Spec Read(Budget budget)
    {
        string text = BlankComments(_source.Text);
        List<Range> statements = Statements(text);
        foreach ((int index, Range range) in statements.Index())
        {
            budget.Poll();
            try
            {
                ReadStatement(text, range);
            }
            catch (InputException fault) when (SpecHints.For(text, statements, index, fault.Cause) is var (offset, cause))
            {
                throw _source.Error(offset, cause);
            }
        }

        return _checks.Count > 0
            ? _spec
            : throw _source.Error(0, "this spec has no checks; add a line such as 'check safe: [E]!(p & q)'");
    }

    private void ReadStatement(string text, Range range)
    {
        (int start, int end) = (range.Start.Value, range.End.Value);
        string? keyword = KeywordOf(text.AsSpan(range));
        int restStart = SkipSpace(text, start + (keyword?.Length ?? 0), end);
        string rest = text[restStart..end].TrimEnd();

        // Before a connective the word is a letter, and the line a bare formula.
        if (keyword is null || Tokens.Connective.TryParse(rest).WasSuccessful)
            AddCheck(null, expectsViolation: false, text[range].TrimEnd(), start, start);
        else if (keyword is "check" or "refute")
            ReadCheck(keyword == "refute", rest, restStart, start);
        else if (keyword == "let")
            ReadLet(rest, restStart);
        else
            ReadSetting(keyword, rest, restStart, start);
    }

    private void ReadCheck(bool expectsViolation, string rest, int offset, int statementStart)
    {
        // A formula has no colon outside quotes.
        string quotedName = "";
        int quoted = rest.StartsWith('"') ? Math.Max(0, Names.ReadQuoted(rest, out quotedName)) : 0;
        int colon = rest.IndexOfAny([':', '"', '\n'], quoted);
        if (colon < 0 || rest[colon] != ':' || (quoted > 0 && SkipSpace(rest, quoted, colon) < colon))
        {
            AddCheck(null, expectsViolation, rest, offset, statementStart);
            return;
        }

        string name = quoted > 0 ? quotedName : Names.Normalize(Spec.OneLine(rest[..colon]));
        AddCheck(name.Length > 0 ? name : null, expectsViolation, rest[(colon + 1)..], offset + colon + 1, statementStart);
    }

    private void AddCheck(string? name, bool expectsViolation, string text, int offset, int statementStart)
    {
        SourceLocation location = _source.Locate(statementStart);
        if (name is not null && !_lineOfName.TryAdd(name, location.Line))
            throw _source.Error(statementStart, $"the name {Names.Cite(name)} is already used on line {_lineOfName[name]}");
        Formula formula = _parser.Parse(text, offset);
        _checks.Add(new SpecCheck(name ?? Spec.DefaultName(text), expectsViolation, formula, location));
    }

    private void ReadLet(string rest, int offset)
    {
        (string name, _, int bodyOffset) = _parser.Parse(LetHead, rest, offset);
        if (_lets.ContainsKey(name))
            throw _source.Error(offset, $"{Names.Cite(name)} is already defined");
        Formula body = _lets[name] = _parser.Parse(rest[bodyOffset..], offset + bodyOffset);
        body.LetName ??= name;
    }

    private void ReadSetting(string keyword, string rest, int offset, int statementStart)
    {
        if (!_settings.Add(keyword))
            throw _source.Error(statementStart, $"a spec has at most one '{keyword}' line");
        if (rest.IndexOf('\n', StringComparison.Ordinal) is >= 0 and var lineEnd)
        {
            throw _source.Error(
                offset + SkipSpace(rest, lineEnd, rest.Length),
                $"this line is indented, so it continues the '{keyword}' line; start it at the margin"
            );
        }

        _spec = keyword switch
        {
            "model" => _spec with { Model = (ModelPath(rest, offset), _source.Locate(offset)) },
            "semantics" => _spec with { Semantics = Choice<Semantics>(rest, offset) },
            _ => _spec with { Deadlocks = Choice<DeadlockPolicy>(rest, offset) },
        };
    }

    private T Choice<T>(string word, int offset)
        where T : struct, Enum =>
        Spellings.Find<T>(word)
        ?? throw _source.Error(offset, $"expected {string.Join(" or ", Spellings.All<T>())}, but found {Names.Cite(word)}");

    private string ModelPath(string written, int offset)
    {
        string path = written is ['"', .. var inner, '"'] ? inner : written;
        if (path.Length == 0 || path.Contains('\0', StringComparison.Ordinal))
            throw _source.Error(offset, "expected the path of a model");
        string directory = Path.GetDirectoryName(_spec.File) ?? "";

        // A spec written on Windows may separate with backslashes. A model named "-" is a file, not standard input.
        string joined = Path.Combine(
            directory,
            SystemPath.IsFile(Path.Combine(directory, path)) ? path : path.Replace('\\', '/')
        );
        return joined == "-" ? "./-" : joined;
    }
}
