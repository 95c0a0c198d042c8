namespace HsCheck.Tests.Support;

/// <summary>
/// Seeded random SMV models whose variables depend on few others, so that most formulas have a proper cone. They define the
/// letters and the variable that <see cref="Generator"/> uses.
/// </summary>
internal sealed class SmvModels(Generator generator)
{
    private static readonly string[] Variables = ["a", "b", "c", "d", "n"];
    private static readonly string[] Inputs = ["i", "j"];

    /// <summary>A model that has an initial state, and its text.</summary>
    public (KripkeStructure Model, string Text) Draw(int compassions = 0)
    {
        while (true)
        {
            string text = Text(compassions);
            try
            {
                return (KripkeStructure.Parse(text), text);
            }
            catch (InputException error) when (error.Cause.Contains("no initial state", StringComparison.Ordinal)) { }
        }
    }

    public string Condition(bool mayUseInputs) =>
        generator.Boolean(generator.Pick([0, 0, 1]), () =>
            $"({generator.Pick(mayUseInputs ? [.. Variables, .. Inputs] : Variables)} {generator.Pick(["=", "!=", "<="])} {Digit()})"
        );

    private string Text(int compassions)
    {
        IEnumerable<string> sections =
        [
            $"MODULE main IVAR i : 0..2; j : 0..1; VAR {string.Concat(Variables.Select(name => $"{name} : 0..2; "))}",
            $"DEFINE p0 := a = {Digit()}; p1 := {generator.Pick(["a", "b"])} != {Digit()}; p2 := {Condition(false)};",
            .. Variables.Select(Behaviour),
            .. Some(5, () => $"INIT {Condition(false)}"),
            .. Some(6, () => $"INVAR {Condition(false)} | {Condition(false)}"),
            .. Some(5, () => $"TRANS {Condition(true)} | next({generator.Pick(Variables)}) != {Digit()}"),
            .. Some(12, () => $"TRANS {Condition(true)} | {Condition(false)}"),
            .. Some(3, () => $"FAIRNESS {Condition(true)}"),
            .. Enumerable.Range(0, compassions).Select(_ => $"COMPASSION ({Condition(true)}, {Condition(true)})"),
        ];
        return string.Join('\n', sections);
    }

    /// <summary>A plain assignment reads only earlier variables, so there is no circle.</summary>
    private string Behaviour(string name, int index)
    {
        string other = generator.Pick([name, name, .. Variables[..index], generator.Pick(Variables)]);
        string earlier = index == 0 ? Digit() : generator.Pick(Variables[..index]);
        string init = generator.Pick(["", $"init({name}) := {Digit()};", $"init({name}) := 0;", $"init({name}) := {earlier};"]);
        return generator.Random.Next(10) switch
        {
            0 => $"ASSIGN {init}",
            1 when index > 0 => $"ASSIGN {name} := ({earlier} + 1) mod 3;",
            2 => $"ASSIGN {init} TRANS next({name}) = ({other} + {generator.Pick(["1", "i"])}) mod 3",
            3 => $"ASSIGN {init} TRANS next({name}) = {name} + j",
            4 => $"ASSIGN {init} next({name}) := {{{other}, {Digit()}}};",
            5 or 6 => $"ASSIGN {init} next({name}) := ({other} + 1) mod 3;",
            _ => $"ASSIGN {init} next({name}) := {Condition(true)} ? min({name} + 1, 2) : {generator.Pick([name, other, "0"])};",
        };
    }

    private string[] Some(int oneIn, Func<string> section) => generator.Random.Next(oneIn) == 0 ? [section()] : [];

    private string Digit() => $"{generator.Random.Next(3)}";
}
