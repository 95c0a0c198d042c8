using System.Text;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Logic.Parsing;
using HsCheck.Resources;
using Sprache;
using static HsCheck.Specs.SpecLayout;

namespace HsCheck.Specs;

/// <summary>Reads <c>.hsl</c> files.</summary>
internal sealed class SpecReader
{
    private static readonly Parser<string> PlainName = Tokens
        .Name.Where(token => !token.IsQuoted && !Names.IsReserved(token.Text))
        .Select(token => token.Text)
        .Expected("a name without quotes");

    private static readonly Parser<(string Name, string[] Parameters, int Body)> DefinitionHead =
        from name in PlainName
        from parameters in PlainName
            .DelimitedBy(Tokens.Symbol(","))
            .Contained(Tokens.Symbol("("), Tokens.Symbol(")").Expected("',' or ')'"))
            .Optional()
        from sign in Tokens.Symbol("=").Expected("'='")
        from body in Tokens.Offset
        select (name, parameters.GetOrElse([]).ToArray(), body);

    private readonly SourceText _source;
    private readonly FormulaParser _parser;
    private readonly Dictionary<string, long> _overrides;
    private readonly List<SpecCheck> _checks = [];
    private readonly Dictionary<string, int> _lineOfName = [];
    private readonly SpecSettings _settings;

    public SpecReader(string file, string text, IReadOnlyDictionary<string, long>? constants = null)
    {
        _parser = new FormulaParser(_source = new SourceText(file, text));
        _overrides = constants?.ToDictionary(constant => Names.Normalize(constant.Key), constant => constant.Value) ?? [];
        (Spec, _settings) = (new SpecFile(file) { Checks = _checks }, new SpecSettings(file, _source, _parser));
    }

    /// <summary>What has been read so far.</summary>
    public SpecFile Spec { get; private set; }

    public static string TextOf(string path, Budget budget)
    {
        using Stream stream = InputFile.Open(path, budget);
        var lines = new LineReader(stream, path, budget);
        var text = new StringBuilder();
        while (lines.MoveNext())
        {
            if (text.Length + lines.Line.Length > Limits.SpecBytes)
                throw new InputException($"'{path}' is larger than the limit of {Limits.SpecBytes >> 20} MB for a spec file");
            text.Append(Encoding.UTF8.GetString(lines.Line)).Append('\n');
        }

        return text.ToString();
    }

    /// <exception cref="InputException">The spec is wrong.</exception>
    public SpecFile Read(Budget budget) => DeepStack.Run(() => ReadStatements(budget));

    private SpecFile ReadStatements(Budget budget)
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
            ? Spec
            : throw _source.Error(0, "this spec has no checks; add a line such as 'check safe: {!(p & q)}'");
    }

    private void ReadStatement(string text, Range range)
    {
        (int start, int end) = (range.Start.Value, range.End.Value);
        string? keyword = KeywordOf(text.AsSpan(range));
        int restStart = SkipSpace(text, start + (keyword?.Length ?? 0), end);
        string rest = text[restStart..end].TrimEnd();

        // Before a connective the word is a letter, and the line a bare formula.
        if (
            keyword is null
            || Tokens.Connective.TryParse(rest).WasSuccessful
            || IsLetterBefore(keyword, text[(start + keyword.Length)..end].TrimEnd())
            || (LaterKeywords.Contains(keyword) && (rest.Length == 0 || IsFormula(text[range].TrimEnd(), start)))
        )
        {
            AddCheck(null, expectsViolation: false, text[range].TrimEnd(), start, start);
            if (text[range].TrimEnd() == "sort" && !_parser.IsDefined("sort"))
            {
                (Spec, _checks[^1]) = (
                    Spec with
                    {
                        Settings = Spec.Settings with { Sort = true },
                    },
                    _checks[^1] with
                    {
                        IsTentative = true,
                    }
                );
            }
        }
        else if (keyword is "check" or "refute")
        {
            ReadCheck(keyword == "refute", rest, restStart, start);
        }
        else if (keyword is "let" or "const")
        {
            ReadDefinition(keyword == "const", rest, restStart);
        }
        else if (keyword == "fairness")
        {
            Formula condition = Languages.RequireFairness(_parser.ParseState(rest, restStart));
            Spec = Spec with { Settings = Spec.Settings with { Fairness = [.. Spec.Settings.Fairness, condition] } };
        }
        else
        {
            Spec = _settings.Read(Spec, keyword, rest, restStart, start);
        }
    }

    private bool IsFormula(string text, int offset)
    {
        try
        {
            _parser.ParseFormula(text, offset);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>These words were letters first, so they are keywords only before what no formula has after a letter.</summary>
    private static bool IsLetterBefore(string keyword, string after) =>
        keyword switch
        {
            "every" => after.TrimStart() is not [>= '0' and <= '9', ..],
            "time" or "time-unit" or "dates" or "decimal" or "fill" or "timestamps" or "case" or "clock" => after
                is not [' ' or '\t', ..]
                || !IsOperandOfSetting(after.TrimStart()),
            _ => false,
        };

    /// <summary>A name or a number, unless it is an operator between two operands.</summary>
    private static bool IsOperandOfSetting(string rest)
    {
        string word = rest[..Names.WordEnd(rest, 0)];
        bool isOperator =
            word.Length < rest.Length
            && word.ToUpperInvariant() is "U" or "V" or "R" or "W" or "S" or "T" or "IN" or "MOD" or "XOR";
        return rest.StartsWith('"') || (word.Length > 0 && !isOperator);
    }

    private void ReadCheck(bool expectsViolation, string rest, int offset, int statementStart)
    {
        // A formula has no colon outside quotes, but for a quantifier's.
        string quotedName = "";
        int quoted = rest.StartsWith('"') ? Math.Max(0, Names.ReadQuoted(rest, out quotedName)) : 0;
        int colon = rest.IndexOfAny([':', '"', '\n'], quoted);
        if (
            colon < 0
            || rest[colon] != ':'
            || (quoted > 0 && SkipSpace(rest, quoted, colon) < colon)
            || EndsInQuantifier(rest[..colon], rest[colon..])
            || EndsInSmv(rest[..colon])
        )
        {
            AddCheck(null, expectsViolation, rest, offset, statementStart);
            return;
        }

        string name = quoted > 0 ? quotedName : Names.Normalize(SourceText.OneLine(rest[..colon]));
        AddCheck(name.Length > 0 ? name : null, expectsViolation, rest[(colon + 1)..], offset + colon + 1, statementStart);
    }

    private static bool EndsInSmv(string head) =>
        head.LastIndexOf(WrittenName.SmvStart, StringComparison.Ordinal) is >= 0 and var start
        && head.AsSpan(start).Count('(') > head.AsSpan(start).Count(')');

    /// <summary>
    /// A name may be any text, so this needs more than the look of a quantifier: its variable must be used after the colon.
    /// </summary>
    private static bool EndsInQuantifier(string head, string body) =>
        Enumerable
            .Range(0, head.Length)
            .Any(start =>
                head[start] is 'f' or 'F' or 'e' or 'E' or '∀' or '∃'
                && (start == 0 || !char.IsLetterOrDigit(head[start - 1]))
                && BinderGrammar.QuantifierHead.TryParse(head[start..])
                    is { WasSuccessful: true, Value.Variable.Text: var variable, Remainder: var domain }
                && domain.Source[domain.Position..].Trim() is var set
                && (set is ['{', .., '}'] || set.Contains("..", StringComparison.Ordinal))
                && string.Concat(body.EnumerateRunes().Select(rune => Names.IsNameRune(rune) ? rune.ToString() : " "))
                    .Split(' ')
                    .Contains(variable)
            );

    private void AddCheck(string? name, bool expectsViolation, string text, int offset, int statementStart)
    {
        SourceLocation location = _source.Locate(statementStart);
        if (name is not null && !_lineOfName.TryAdd(name, location.Line))
            throw _source.Error(statementStart, $"the name {Names.Cite(name)} is already used on line {_lineOfName[name]}");
        Formula formula = _parser.ParseFormula(text, offset);
        _checks.Add(new SpecCheck(name ?? SpecFile.DefaultName(text), expectsViolation, formula, location));
    }

    private void ReadDefinition(bool isConstant, string rest, int offset)
    {
        (string name, string[] parameters, int body) = _parser.Parse(DefinitionHead, rest, offset);
        if (_parser.IsDefined(name))
            throw _source.Error(offset, $"{Names.Cite(name)} is already defined");
        if (parameters.Distinct().Count() < parameters.Length || (isConstant && parameters.Length > 0))
            throw _source.Error(offset, isConstant ? "a const takes no parameters" : "two parameters have one name");
        if (parameters.Append(isConstant ? name : "_").Any(bound => !char.IsLetter(bound[0]) && bound[0] != '_'))
            throw _source.Error(offset, "the name of a const or a parameter starts with a letter");
        if (!isConstant)
        {
            _parser.DefineFormula(name, parameters, rest[body..], offset + body);
            return;
        }

        _parser.DefineConstant(name, _overrides.GetValueOrDefault(name, _parser.ParseConstant(rest[body..], offset + body)));
        Spec = Spec with { Constants = [.. Spec.Constants, name] };
    }
}
