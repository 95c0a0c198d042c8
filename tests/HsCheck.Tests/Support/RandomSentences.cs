using HsCheck.Logic;

namespace HsCheck.Tests.Support;

/// <summary>A small graph whose states have the letters p, q and r, and numbers x from 0 and y of either sign.</summary>
internal sealed record RandomGraph(int[][] Successors, int[][] Values)
{
    public string Smv =>
        $"""
            MODULE main
            VAR s : 0..{Successors.Length};
            INIT s = 0
            DEFINE p := {Cases(0)} = 1; q := {Cases(1)} = 1; r := {Cases(2)} = 1; x := {Cases(3)}; y := {Cases(4)};
            TRANS {string.Join(
                " | ",
                Successors.Index().SelectMany(from => from.Item.Select(to => $"s = {from.Index} & next(s) = {to}")).Append(
                    "FALSE"
                )
            )}
            """;

    public string Kripke =>
        "init s0\nprops p q r\n"
        + string.Concat(
            Values.Select(
                (own, state) =>
                    $"s{state} {{{string.Join(' ', "pqr".Where((_, letter) => own[letter] == 1))} x={own[3]} y={own[4]}}} -> {string.Join(' ', Successors[state].Select(to => $"s{to}"))}\n"
            )
        );

    public static RandomGraph Of(Random random, bool hasDeadEnds)
    {
        int count = random.Next(2, 6);
        return new RandomGraph(
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(_ =>
                        Enumerable
                            .Range(0, random.Next(hasDeadEnds ? 0 : 1, 3))
                            .Select(_ => random.Next(count))
                            .Distinct()
                            .ToArray()
                    ),
            ],
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(_ => new[] { random.Next(2), random.Next(2), random.Next(2), random.Next(3), random.Next(-2, 3) }),
            ]
        );
    }

    public string Table(IEnumerable<int> path) =>
        "p,q,r,x,y\n" + string.Concat(path.Select(state => string.Join(',', Values[state]) + "\n"));

    public IEnumerable<int[]> Paths(int length) =>
        length == 1
            ?
            [
                [0],
            ]
            : from path in Paths(length - 1)
              from next in Successors[path[^1]]
              select (int[])[.. path, next];

    private string Cases(int place) =>
        $"case {string.Concat(Values.Select((own, state) => $"s = {state} : {own[place]}; "))}TRUE : 0; esac";
}

/// <summary>Sentences of every form about a <see cref="RandomGraph"/>.</summary>
internal sealed class RandomSentences(Random random)
{
    public string Any() =>
        random.Next(7) switch
        {
            0 or 1 => Moment(
                Pick("", " next", " eventually", $" until {State()}", $" until and including {State()}", " earlier")
            ),
            2 => Moment(Pick(" within ", " for ", " within the last ", " for the last ") + Period()),
            3 => $"{State()} lasts {Pick("at most", "at least", "exactly", "less than", "more than")} {Period()}",
            4 =>
                $"{Pick("each", "no")} {State()} {RelationSentence.WordsOf(random.GetItems(Enum.GetValues<EpisodeRelation>(), 1)[0])} {State()}",
            _ => $"{Stretch()}, {Claim()}{(random.Next(3) == 0 ? $" & {Claim()}" : "")}",
        };

    public string Moment(string timing) =>
        $"{Pick($"whenever {State()}", $"whenever {State()}", $"upon {State()}", "initially")}, {State()}{timing}{Pick("", "", $" unless {State()}")}";

    public string Stretch() =>
        Pick(
            $"while {State()}",
            $"from {State()} until {State()}",
            $"from {State()} for {Period()}",
            $"in any {Period()}",
            $"in any {Period()} or more",
            "overall"
        );

    public string Measure() =>
        Pick(
            "len",
            $"count{{{State()}}}",
            "sum{x}",
            "sum{y}",
            "max{y}",
            "min{y}",
            "max{x} - min{x}",
            "avg{y}",
            $"share{{{State()}}}"
        );

    public string State() => Pick("p", "q", "r", "!p", "!q", "p | q", "q & r", "x > 0", "rose(p)");

    public string Pick(params string[] texts) => texts[random.Next(texts.Length)];

    private int Period() => random.Next(1, 5);

    private string Claim() =>
        random.Next(8) switch
        {
            0 => $"({State()})",
            1 => $"some{{{State()}}}",
            2 => $"(first{{{State()}}} -> count{{{State()}}} <= 1)",
            3 => Pick($"last{{{State()}}}", "max{y} <= first{y} + 1", "abs(last{y} - first{y}) <= 1", "(some{p} ; some{q})"),
            _ => $"{Measure()} {Pick("<=", "<=", "<", ">=", ">", "=")} {random.Next(4)}",
        };
}
