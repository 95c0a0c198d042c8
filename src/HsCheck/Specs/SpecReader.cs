using System.Text;
using System.Text.RegularExpressions;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Logic.Parsing;
using HsCheck.Resources;
using HsCheck.Signatures;
using Sprache;
using static HsCheck.Specs.SpecLayout;

namespace HsCheck.Specs;

/// <summary>Reads <c>.hsl</c> files.</summary>
internal sealed partial class SpecReader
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

    private readonly FormulaParser _parser;
    private readonly Dictionary<string, Binding> _overrides;
    private readonly List<SpecCheck> _checks = [];
    private readonly Dictionary<string, SourceLocation> _placeOfName = [];
    private readonly SpecSettings _settings;

    // The files that are being read, the outermost first, and all that have been.
    private readonly List<(string Identity, string Path)> _open = [];
    private readonly HashSet<string> _read = [];

    public SpecReader(string file, string text, Dictionary<string, Binding>? constants = null)
    {
        (_parser, _overrides) = (new FormulaParser(new SourceText(file, text)), constants ?? []);
        (Spec, _settings) = (new SpecFile(file) { Checks = _checks }, new SpecSettings(_parser));
    }

    /// <summary>What has been read so far.</summary>
    public SpecFile Spec { get; private set; }

    private SourceText Source => _parser.Source;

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
    public SpecFile Read(Budget budget) =>
        DeepStack.Run(() =>
        {
            ReadStatements(budget);
            return _checks.Count > 0
                ? Spec
                : throw Source.Error(0, "this spec has no checks; add a line such as 'check safe: {!(p & q)}'");
        });

    private static string IdentityOf(string path) => SystemPath.IsFile(path) ? SystemPath.Identity(path) : path;

    private void ReadStatements(Budget budget)
    {
        string text = BlankComments(Source.Text);
        List<Range> statements = Statements(text);
        foreach ((int index, Range range) in statements.Index())
        {
            budget.Poll();
            try
            {
                ReadStatement(text, range, budget);
            }
            catch (InputException fault)
                when (fault.Location?.File == Source.File
                    && SpecHints.For(text, statements, index, fault.Cause) is var (offset, cause)
                )
            {
                throw Source.Error(offset, cause);
            }
        }
    }

    /// <summary>A file that two others include is read once.</summary>
    private void Include(string written, int offset, Budget budget)
    {
        string path = _settings.PathOf(written, offset);
        if (!SystemPath.IsFile(path))
            throw Source.Error(offset, $"cannot include '{path}': no such file; the path is relative to this file");
        if (_open.Count == 0)
            _open.Add((IdentityOf(Spec.File), Spec.File));
        string identity = IdentityOf(path);
        if (_open.FindIndex(each => each.Identity == identity) is >= 0 and var first)
        {
            string cycle = string.Join(" includes ", _open[first..].Select(each => $"'{each.Path}'").Append($"'{path}'"));
            throw Source.Error(offset, $"this is a cycle: {cycle}; move what they share into a file that includes none of them");
        }

        if (_open.Count > Limits.Includes)
            throw Source.Error(offset, $"includes nest deeper than the limit of {Limits.Includes} files");
        if (!_read.Add(identity))
            return;
        _open.Add((identity, path));
        Spec = Spec with { Included = [.. Spec.Included, path] };
        _parser.In(new SourceText(path, TextOf(path, budget)), () => ReadStatements(budget));
        _open.RemoveAt(_open.Count - 1);
    }

    private void ReadStatement(string text, Range range, Budget budget)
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
            || (LaterKeywords.Contains(keyword) && (rest.Length == 0 || _parser.IsFormula(text[range].TrimEnd(), start)))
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
        else if (keyword is "input" or "output")
        {
            Declaration[] declared = DeclarationLine.Read(Spec.Settings.Declared, _parser, text[range].TrimEnd(), start, budget);
            Spec = Spec with { Settings = Spec.Settings with { Declared = declared } };
        }
        else if (keyword == "include")
        {
            Include(rest, restStart, budget);
        }
        else
        {
            Spec = _settings.Read(Spec, keyword, rest, restStart, start);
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
            || (quoted == 0 && InBounds().IsMatch(rest[..colon]) && AfterColon().IsMatch(rest[colon..]))
        )
        {
            AddCheck(null, expectsViolation, rest, offset, statementStart);
            return;
        }

        string name = quoted > 0 ? quotedName : Names.Normalize(SourceText.OneLine(rest[..colon]));
        AddCheck(name.Length > 0 ? name : null, expectsViolation, rest[(colon + 1)..], offset + colon + 1, statementStart);
        _checks[^1] = _checks[^1] with { OnName = quoted > 0 ? null : OnName(name) };
    }

    private static Warning? OnName(string name)
    {
        bool hasQuantifier = Quantifier().IsMatch(name);
        if (!hasQuantifier && !name.Any("[]{}(),".Contains))
            return null;
        string meant = hasQuantifier
            ? "a quantifier is a part of the formula only if that uses its variable"
            : "options for one check go on an indented last line, as in 'with time linear'";
        return Warning.Caution(
            WarningCodes.OddName,
            $"all of {Names.Cite(name)} is the check's name, and changes nothing; {meant}, and a name that is meant so goes in double quotes"
        );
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
        SourceLocation location = Source.Locate(statementStart);
        if (name is not null && !_placeOfName.TryAdd(name, location) && _placeOfName[name] is var first)
        {
            string file = first.File == location.File ? "" : $" of '{first.File}'";
            throw Source.Error(statementStart, $"the name {Names.Cite(name)} is already used on line {first.Line}{file}");
        }

        // A letter may be named "with".
        int end = WithLine.In(text) is { } line && !_parser.IsFormula(text, offset) ? line : text.Length;
        Formula formula = _parser.ParseFormula(text[..end].TrimEnd(), offset);
        _checks.Add(
            new SpecCheck(name ?? SpecFile.DefaultName(text[..end]), expectsViolation, formula, location)
            {
                Own = end < text.Length ? new WithLine(_parser).Read(text[end..], offset + end) : null,
            }
        );
    }

    private void ReadDefinition(bool isConstant, string rest, int offset)
    {
        (string name, string[] parameters, int body) = _parser.Parse(DefinitionHead, rest, offset);
        if (_parser.IsDefined(name))
            throw Source.Error(offset, $"{Names.Cite(name)} is already defined");
        if (parameters.Distinct().Count() < parameters.Length || (isConstant && parameters.Length > 0))
            throw Source.Error(offset, isConstant ? "a const takes no parameters" : "two parameters have one name");
        if (parameters.Append(isConstant ? name : "_").Any(bound => !char.IsLetter(bound[0]) && bound[0] != '_'))
            throw Source.Error(offset, "the name of a const or a parameter starts with a letter");
        if (!isConstant)
        {
            _parser.DefineFormula(name, parameters, rest[body..], offset + body);
            return;
        }

        _parser.DefineConstant(name, _overrides.GetValueOrDefault(name, _parser.ParseConstant(rest[body..], offset + body)));
        Spec = Spec with { Constants = [.. Spec.Constants, name] };
    }

    /// <summary>This and the next stand around the colon of a slice, as in <c>x[7:4]</c>.</summary>
    [GeneratedRegex(@"\[[-+*\w ]+$")]
    private static partial Regex InBounds();

    [GeneratedRegex(@"^:[-+*\w$ ]+\]")]
    private static partial Regex AfterColon();

    [GeneratedRegex(@"(\b(forall|exists) |[∀∃] ?)\w+ in\b")]
    private static partial Regex Quantifier();
}
