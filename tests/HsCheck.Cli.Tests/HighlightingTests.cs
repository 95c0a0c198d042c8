using System.Text.Json.Nodes;
using TextMateSharp.Grammars;
using TextMateSharp.Internal.Grammars.Reader;
using TextMateSharp.Internal.Themes;
using TextMateSharp.Internal.Types;
using TextMateSharp.Registry;
using TextMateSharp.Themes;

namespace HsCheck.Cli.Tests;

/// <summary>The grammars of the VS Code extension, found through its manifest and run by a TextMate tokenizer.</summary>
public sealed class HighlightingTests
{
    private const string Plain = "plain";

    private static readonly JsonNode Contributions = JsonNode.Parse(
        File.ReadAllText(Repository.At("editors/vscode/package.json"))
    )!["contributes"]!;

    [Theory]
    [InlineData(
        "hsl",
        "check no-clash: [E]!(e0 & p.q) # why",
        "check=keyword.control no-clash=entity.name.function [E]=support.function.modality e0=variable.other p.q=variable.other"
    )]
    [InlineData("hsl", "model ../a#b.kripke # c", "model=keyword.control ../a#b.kripke=string.unquoted.path")]
    [InlineData("hsl", "include ../rules.hsl", "include=keyword.control ../rules.hsl=string.unquoted.path")]
    [InlineData(
        "hsl",
        "check a: whenever mode = next, never within 4 steps unless no",
        "whenever=keyword.other.sentence next=variable.other within=keyword.other.sentence steps=keyword.other.sentence no=variable.other"
    )]
    [InlineData("hsl", "rows events", "rows=keyword.control events=constant.language")]
    [InlineData(
        "hsl",
        "share{rose(x = 8'hFF)} < 5% & elapsed > 2s & m matches \"a\" & prev",
        "share=support.function.atom rose=support.function.atom 8'hFF=constant.numeric 5%=constant.numeric elapsed=support.function.atom matches=keyword.operator.word prev=variable.other"
    )]
    [InlineData("hsl", "deadlocks keep", "keep=constant.language")]
    [InlineData("hsl", "const N = 3", "N=entity.name.function 3=constant.numeric")]
    [InlineData(
        "hsl",
        "check forall i in 1..N: <~B>some{pc[i] = wait}",
        "forall=keyword.other.quantifier in=keyword.operator.word <~B>=support.function.modality some=support.function.atom pc[i]=variable.other"
    )]
    [InlineData(
        "hsl",
        "G (p U q) -> AF r ; len > 2",
        "G=keyword.other.temporal U=keyword.other.temporal AF=keyword.other.temporal ;=keyword.operator len=support.function.atom"
    )]
    [InlineData(
        "hsl",
        "G & U | some & forall & Fine",
        "G=variable.other U=variable.other some=variable.other forall=variable.other Fine=variable.other"
    )]
    [InlineData("hsl", "\"#a\" //b", "#a=string.quoted.double //b=comment.line")]
    [InlineData("kripke", "init w0", "init=keyword.control w0=entity.name.tag")]
    [InlineData("kripke", "init {p} -> init", "init=entity.name.type")]
    [InlineData("kripke", "props spare", "props=keyword.control spare=variable.other")]
    [InlineData(
        "kripke",
        "w1 {r0, pc=wait n=-3} -> w2 #c",
        "w1=entity.name.type r0=variable.other pc=variable.parameter wait=constant.other -3=constant.numeric w2=entity.name.tag #c=comment.line"
    )]
    public void EachWordGetsItsScope(string language, string line, string scopes) =>
        Tokens(GrammarOf($".{language}"), [line])
            .Select(token => $"{token.Text}={token.Scope}")
            .Should()
            .Contain(scopes.Split(' '));

    [Theory]
    [InlineData(".hsl")]
    [InlineData(".kripke")]
    public void InTheSamplesOnlyPunctuationIsLeftPlainAndOnlyCommentsAreComments(string extension)
    {
        IGrammar grammar = GrammarOf(extension);
        foreach (string file in Directory.GetFiles(Repository.At("samples"), $"*{extension}", SearchOption.AllDirectories))
        {
            string[] lines = File.ReadAllLines(file);
            ILookup<string, string> texts = Tokens(grammar, lines).ToLookup(token => token.Scope, token => token.Text);

            string.Concat(texts[Plain].Concat(texts["meta.label"])).Should().MatchRegex(@"^[\s(){}\[\],:.]*$", file);
            texts["comment.line"]
                .Should()
                .Equal(
                    lines
                        .Where(line => line.Contains('#', StringComparison.Ordinal))
                        .Select(line => line[line.IndexOf('#', StringComparison.Ordinal)..]),
                    file
                );
            texts["keyword.control"].Should().NotBeEmpty(file);
        }
    }

    private static IGrammar GrammarOf(string extension)
    {
        JsonNode language = Contributions["languages"]!.AsArray().Single(entry => $"{entry!["extensions"]![0]}" == extension)!;
        JsonNode grammar = Contributions["grammars"]!.AsArray().Single(entry => $"{entry!["language"]}" == $"{language["id"]}")!;
        return new Registry(new GrammarFile(Repository.At($"editors/vscode/{grammar["path"]}"))).LoadGrammar(
            $"{grammar["scopeName"]}"
        );
    }

    /// <summary>Each token with its innermost scope, without the language at its end.</summary>
    private static IEnumerable<(string Text, string Scope)> Tokens(IGrammar grammar, string[] lines)
    {
        IStateStack? state = null;
        foreach (string line in lines)
        {
            ITokenizeLineResult result = grammar.TokenizeLine(line, state, TimeSpan.MaxValue);
            state = result.RuleStack;
            foreach (IToken token in result.Tokens)
            {
                yield return (
                    line[token.StartIndex..Math.Min(token.EndIndex, line.Length)],
                    token.Scopes is [_, .., var scope] ? scope[..scope.LastIndexOf('.')] : Plain
                );
            }
        }
    }

    private sealed class GrammarFile(string path) : IRegistryOptions
    {
        public IRawGrammar GetGrammar(string scopeName)
        {
            using var reader = new StreamReader(path);
            return GrammarReader.ReadGrammarSync(reader);
        }

        public ICollection<string>? GetInjections(string scopeName) => null;

        public IRawTheme GetTheme(string scopeName) => new ThemeRaw();

        public IRawTheme GetDefaultTheme() => new ThemeRaw();
    }
}
