using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv.Syntax;

/// <summary>
/// The modules of an SMV file. It is written by hand: generated files run to megabytes, and their names need a lexer.
/// </summary>
internal sealed class SmvParser
{
    private readonly SourceText _source;
    private readonly TokenStream _tokens;
    private readonly PhraseParser _phrases;

    private SmvParser(SourceText source, Budget budget)
    {
        (_source, _tokens) = (source, new TokenStream(source, budget));
        _phrases = new PhraseParser(_tokens);
    }

    public static Dictionary<string, ModuleSyntax> Parse(SourceText source, Budget budget) =>
        new SmvParser(source, budget).Modules();

    private Dictionary<string, ModuleSyntax> Modules()
    {
        var modules = new Dictionary<string, ModuleSyntax>();
        do
        {
            _tokens.Expect("MODULE");
            Token name = _tokens.Name("the module's name");
            List<Token> parameters = _tokens.Take("(")
                ? _tokens.List(() => _tokens.Name("a parameter"), ")", mayBeEmpty: true)
                : [];
            var body = new List<Declaration>();
            while (_tokens.Current.Kind != TokenKind.End && !_tokens.Current.Is("MODULE"))
            {
                body.AddRange(
                    _tokens.AtSectionOrHint
                        ? Section(_tokens.Advance())
                        : throw _tokens.Unexpected("a section such as VAR or ASSIGN")
                );
            }
            if (!modules.TryAdd(name.Text, new ModuleSyntax(name, parameters, body)))
            {
                throw _tokens.Error(
                    name.Start,
                    $"module {Names.Cite(name.Text)} is declared twice; the first time is on line {_source.Locate(modules[name.Text].Name.Start).Line}"
                );
            }
        } while (_tokens.Current.Kind != TokenKind.End);
        return modules;
    }

    private List<Declaration> Section(Token keyword) =>
        keyword.Text switch
        {
            "VAR" or "IVAR" or "FROZENVAR" => Items(() =>
                new VariableDeclaration(keyword, Before(_phrases.Path("a variable's name"), ":"), Type())
            ),
            "DEFINE" or "MDEFINE" => Items(() =>
                new Definition(keyword, Before(_phrases.Path("a name"), ":="), _phrases.Expression())
            ),
            "ASSIGN" => Items(() => Assignment(keyword)),
            "CONSTANTS" =>
            [
                new ConstantsDeclaration(keyword, _tokens.List(() => _tokens.Name("a constant"), ";", mayBeEmpty: true)),
            ],
            "ISA" => [Closed(new Inclusion(keyword, _tokens.Name("a module's name")))],
            "COMPASSION" => [Closed(Compassion(keyword))],
            "SPEC" or "CTLSPEC" or "LTLSPEC" or "INVARSPEC" or "PSLSPEC" or "COMPUTE" => [Closed(Specification(keyword))],
            "PRED" or "MIRROR" => Ignored(),
            _ => [Closed(new Constraint(keyword, _phrases.Expression()))],
        };

    private List<Declaration> Items(Func<Declaration> item)
    {
        var items = new List<Declaration>();
        while (!_tokens.AtSectionOrHint)
            items.Add(Before(item(), ";"));
        return items;
    }

    private T Before<T>(T parsed, string sign)
    {
        _tokens.Expect(sign);
        return parsed;
    }

    private Declaration Closed(Declaration declaration) =>
        _tokens.Take(";") || _tokens.AtSectionOrHint
            ? declaration
            : throw _tokens.Unexpected($"an operator or the end of this {declaration.Section.Text}");

    private Assignment Assignment(Token section)
    {
        Timing timing =
            _tokens.Take("init") ? Timing.Init
            : _tokens.Take("next") ? Timing.Next
            : Timing.Always;
        if (timing != Timing.Always)
            _tokens.Expect("(");
        Phrase target = _phrases.Path("a variable to assign");
        if (timing != Timing.Always)
            _tokens.Expect(")");
        _tokens.Expect(":=");
        return new Assignment(section, timing, target, _phrases.Expression());
    }

    private Constraint Compassion(Token keyword)
    {
        _tokens.Expect("(");
        return new Constraint(keyword, Before(_phrases.Expression(), ","), Before(_phrases.Expression(), ")"));
    }

    private Specification Specification(Token keyword)
    {
        Phrase? path = _tokens.Take("NAME") ? Before(_phrases.Path("the property's name"), ":=") : null;
        string? name = path is null ? null : SmvLexer.TextOf(_source, path.Start, path.End);
        if (keyword.Text is "PSLSPEC" or "COMPUTE")
            return new Specification(keyword, name, SkipSection(), null, null);
        int start = _tokens.Current.Start;
        Phrase body = _phrases.Expression();
        return new Specification(
            keyword,
            name,
            SmvLexer.TextOf(_source, start, _tokens.Previous.End),
            body,
            _tokens.Take("IN") ? _phrases.Path("an instance") : null
        );
    }

    /// <summary>Hints for NuSMV's abstraction, which change nothing in the model.</summary>
    private List<Declaration> Ignored()
    {
        SkipSection();
        return [];
    }

    private string SkipSection()
    {
        int start = _tokens.Current.Start;
        while (!_tokens.AtSection)
            _tokens.Advance();
        return SmvLexer.TextOf(_source, start, _tokens.Previous.End).TrimEnd(';', ' ');
    }

    private TypeSyntax Type()
    {
        Token first = _tokens.Current;
        if (_tokens.Take("boolean"))
            return new BooleanSyntax(first.Start);
        if (_tokens.Take("{"))
            return new EnumerationSyntax(first.Start, _tokens.List(_phrases.Bound, "}"));
        if (_tokens.Take("array"))
            return Array(first);
        if (_tokens.Take("signed") || _tokens.Take("unsigned") || AtWord())
        {
            _ = AtWord() ? _tokens.Advance() : throw _tokens.Unexpected("'word'");
            _tokens.Expect("[");
            return new WordSyntax(first.Start, first.Text == "signed", Before(_phrases.Expression(), "]"));
        }

        bool isProcess = _tokens.Take("process");
        bool isModule =
            isProcess
            || (
                first.Kind == TokenKind.Name
                && new SmvLexer(_source, first.End).Next() is var next
                && (next.Is(";") || !IsBound(first, next))
            );
        if (!isModule)
            return Range();
        Token module = _tokens.Name("a module's name");
        return new InstanceSyntax(
            first.Start,
            module,
            _tokens.Take("(") ? _tokens.List(_phrases.Expression, ")", mayBeEmpty: true) : [],
            isProcess
        );

        // With a capital it is a type only here, and may still be a name elsewhere.
        bool AtWord() => _tokens.Current.Is("word") || (_tokens.Current.Text == "Word" && _tokens.Peek().Is("[") && !IsRange());

        // Word[0]..3 is a range that starts at an element of a defined array.
        bool IsRange() =>
            _source.Text.IndexOf(']', _tokens.Current.End) is >= 0 and var close
            && !new SmvLexer(_source, close + 1).Next().Is(";");

        static bool IsBound(Token name, Token next) =>
            next.Is("(")
                ? name.Text is "abs" or "min" or "max" or "toint" or "sizeof"
                : next.Kind == TokenKind.Sign && !char.IsUpper(next.Text[0]);
    }

    private ArraySyntax Array(Token keyword)
    {
        if (_tokens.Current.Is("word") || _tokens.Current.Text == "integer")
        {
            throw _tokens.Error(
                _tokens.Current.Start,
                "arrays indexed by words or integers belong to nuXmv; give the indices as a range"
            );
        }
        return new ArraySyntax(keyword.Start, Before(Range(), "of"), _phrases.Nested(Type));
    }

    private RangeSyntax Range() =>
        _tokens.Current is { Kind: TokenKind.Sign, Text: not ("(" or "-" or "+") } or { Kind: TokenKind.End }
            ? throw _tokens.Unexpected("a type")
            : new RangeSyntax(_tokens.Current.Start, Before(_phrases.Bound(), ".."), _phrases.Bound());
}
