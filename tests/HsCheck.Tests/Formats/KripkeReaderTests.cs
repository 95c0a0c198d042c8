using System.Text;
using HsCheck.Formats;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Tests.Formats;

public sealed class KripkeReaderTests
{
    private const string Clean = "init été\nprops prêt n\u0153ud\nété {prêt x=\"é €\"} -> hiver\nhiver {} -> été hiver\n";

    public static TheoryData<string> Savings =>
        [
            "utf-8 with mark",
            "utf-16",
            "utf-16be",
            "utf-16 without mark",
            "utf-32",
            "1252",
            "crlf",
            "cr",
            "no last end",
            "tabs",
            "no-break",
            "decomposed",
        ];

    [Theory]
    [MemberData(nameof(Savings))]
    public void EveryWayOfSavingGivesTheCleanModel(string way)
    {
        byte[] bytes = way switch
        {
            "utf-8 with mark" => Encoding.UTF8.GetBytes('\uFEFF' + Clean),
            "utf-16" or "utf-16be" or "utf-32" => Encoding.GetEncoding(way).GetBytes('\uFEFF' + Clean),
            "utf-16 without mark" => Encoding.Unicode.GetBytes(Clean),
            "1252" => Decoding.Windows1252.GetBytes(Clean),
            "crlf" => Replaced("\n", "\r\n"),
            "cr" => Replaced("\n", "\r"),
            "no last end" => Encoding.UTF8.GetBytes(Clean.TrimEnd()),
            "tabs" => Replaced(" -> ", "\t->\t"),
            "no-break" => Replaced(" -> ", "\u00a0->\u00a0"),
            _ => Replaced("é ", "e\u0301 "),
        };
        ModelLoader.Read(new MemoryStream(bytes), "m.kripke", new Budget()).AsKripke().Should().Be(Clean);
        ModelLoader.Read(new Trickle(bytes), "<stdin>", new Budget()).AsKripke().Should().Be(Clean);

        static byte[] Replaced(string plain, string other) =>
            Encoding.UTF8.GetBytes(Clean.Replace(plain, other, StringComparison.Ordinal));
    }

    [Fact]
    public void ReadsEveryFormOfTheContract() =>
        KripkeStructure
            .Parse(
                """
                # a comment
                INIT init, "a b"   // another
                Props spare
                init -> props
                init {p,q p} -> "a b","a b"
                "a b" {pc[1] = wait n=-3 t="3" "}#"}->x.y'
                props{}->init
                x.y' {}
                x.y' -> x.y'
                """
            )
            .AsKripke()
            .Should()
            .Be(
                """
                init init "a b"
                props spare p q "}#"
                init {p q} -> props "a b"
                "a b" {pc[1]=wait n=-3 t="3" "}#"} -> x.y'
                props {} -> init
                x.y' {} -> x.y'

                """
            );

    [Theory]
    [InlineData("init a\na {} -> a bb\nb {} -> a", 2, 11, "'bb' is not declared with braces, as in 'bb {}'; did you mean 'b'?")]
    [InlineData("init a\na {} -> a\n  a {p}", 3, 3, "declared twice; the first time is on line 2")]
    [InlineData("# c\na {} -> a", 2, 1, "no 'init' line")]
    [InlineData("", 1, 1, "empty")]
    [InlineData("init\n", 1, 5, "an initial state")]
    [InlineData("init é\né {p -> é", 2, 6, "'}'")]
    [InlineData("init a\na {p\n", 2, 5, "expected '}'")]
    [InlineData("init a\na {} -> a -> a", 2, 11, "one arrow")]
    [InlineData("init a\na {} a", 2, 6, "'->'")]
    [InlineData("init a\na {x=1 x=2} -> a", 2, 8, "two values")]
    [InlineData("init a\na {x=99999999999999999999} -> a", 2, 4, "64 bits")]
    [InlineData("init \"a\\q\"", 1, 8, "unknown escape")]
    [InlineData("init a\na {} -> b\nb {}", 3, 1, "'b' has no successor; add a transition, or pass --deadlocks loop")]
    public void LocatesErrorsInFilesAndPipes(string text, int line, int column, string cause)
    {
        foreach (
            Stream stream in new[] { new MemoryStream(Encoding.UTF8.GetBytes(text)), new Trickle(Encoding.UTF8.GetBytes(text)) }
        )
        {
            InputException error = ErrorOf(() =>
                Check(new KripkeStructure(ModelLoader.Read(stream, "m.kripke", new Budget())), "true")
            );
            error
                .Location.Should()
                .Be(new SourceLocation("m.kripke", line, column, text.Length == 0 ? null : text.Split('\n')[line - 1]));
            error.Cause.Should().Contain(cause);
        }
    }

    [Fact]
    public void AFileOfManyBuffersAndBatchesIsReadWhole()
    {
        const int Count = 60_000;
        string text =
            "init s0\nprops p\n"
            + string.Concat(
                Enumerable.Range(0, Count).Select(i => $"{Name(i)} {{p n={i}}} -> {Name((i + 1) % Count)} {Name(i / 2)}\n")
            );
        KripkeStructure.Parse(text.Replace("\n", "\r\n", StringComparison.Ordinal)).AsKripke().Should().Be(text);
        ErrorOf(() => KripkeStructure.Parse(text + "s0 {}\n" + text + "?")).Location!.Line.Should().Be(Count + 3);

        static string Name(int state) => $"s{state}{new string('_', state % 13)}";
    }

    [Fact]
    public void MangledModelsOfEveryFormatGiveAModelOrAnErrorWithItsPlace()
    {
        var generator = new Generator(3);
        foreach (
            string sample in new[] { "vending-machine.kripke", "imported/lock.dot", "imported/buffer.aut", "imported/retry.tra" }
        )
        {
            string text = File.ReadAllText(Repository.At($"samples/{sample}"));
            for (int round = 0; round < 1500; round++)
            {
                string mangled = generator.Mangle(text, "{}[]()<>-=\",;:#/\\ \n\r\0é19");
                try
                {
                    Subject model = ModelLoader.Read(
                        new MemoryStream(Encoding.UTF8.GetBytes(mangled)),
                        Path.GetFileName(sample),
                        new Budget()
                    );
                    KripkeStructure.Parse(model.AsKripke()).AsKripke().Should().Be(model.AsKripke());
                }
                catch (InputException error)
                {
                    error.Location.Should().NotBeNull("{0} in {1}", error.Message, mangled);
                }
            }
        }
    }

    /// <summary>A pipe at its worst: no seeking, and three bytes at a time.</summary>
    private sealed class Trickle(byte[] bytes) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;

        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, 3));
    }
}
