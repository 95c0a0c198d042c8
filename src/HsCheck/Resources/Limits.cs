namespace HsCheck.Resources;

/// <summary>Every limit on input and output, with its reason. docs/limits.md states them for users.</summary>
internal static class Limits
{
    /// <summary>
    /// Depth of a formula, with <c>^k</c> and <c>let</c> expanded. Every pass over a formula recurses this deep.
    /// </summary>
    public const int Nesting = 20_000;

    /// <summary>Bound in <c>len</c> and <c>count</c>. A counter has this many automaton states.</summary>
    public const int CountBound = 1_000_000;

    /// <summary>Digits of a constant beside a measure, and of what a comparison comes to in whole numbers.</summary>
    public const int MeasureDigits = 18;

    /// <summary>Terms in a sum of measures.</summary>
    public const int Summands = 1_000;

    /// <summary>Distinct values of a measure's expression, or of what a sum of measures adds for one state.</summary>
    public const int MeasureValues = 20_000;

    /// <summary>States of a stretch that is searched for by its weight.</summary>
    public const int WeighedStates = 10_000_000;

    /// <summary>Bound of a temporal operator. Each step is a layer of states in CTL, and a bit of the tableau in LTL.</summary>
    public const int TemporalBound = 10_000;

    /// <summary>Copies that <c>p[*n]</c> may stand for. Each is a node of the pattern's automaton.</summary>
    public const int Repetitions = 10_000;

    /// <summary>Depth of <c>prev</c> and the edges inside each other. On a model, each level is a product.</summary>
    public const int Delay = 100;

    /// <summary>Uses of <c>abs</c> in a comparison of measures. Each doubles its cases.</summary>
    public const int Absolutes = 8;

    /// <summary>Depth of <c>include</c>.</summary>
    public const int Includes = 100;

    /// <summary>Characters that the quantifiers and calls of one formula may repeat. Each instance is parsed.</summary>
    public const int Expansion = 2_000_000;

    /// <summary>Characters that a call counts for at least, since its arguments are the dearest text to parse.</summary>
    public const int CheapestCall = 100;

    /// <summary>States of a model, so that ids and hash tables fit 32-bit indices.</summary>
    public const int States = 100_000_000;

    /// <summary>Transitions of a model, which share one array.</summary>
    public const int Transitions = 1_000_000_000;

    /// <summary>Depth of the members of a program's object. More is one that refers to itself.</summary>
    public const int ObjectNesting = 32;

    /// <summary>States up to which an SMV model or a state machine is listed. Each keeps its valuation.</summary>
    public const int ListedStates = 5_000_000;

    /// <summary>Transitions up to which an SMV model is listed. They are sorted in one array.</summary>
    public const int ListedTransitions = 100_000_000;

    /// <summary>
    /// States that a numbered model may have beyond those its lines can name. More is a wrong header, not a model.
    /// </summary>
    public const int UnmentionedStates = 1_000_000;

    /// <summary>Bytes in a line of a model, which is held whole while it is scanned.</summary>
    public const int LineBytes = 256 << 20;

    /// <summary>Bytes in a spec file, which is held whole.</summary>
    public const int SpecBytes = 64 << 20;

    /// <summary>Bytes in an SMV file, which is held whole.</summary>
    public const int SmvBytes = 64 << 20;

    /// <summary>
    /// Depth of an SMV expression with its definitions written out. Translated circuits chain thousands of gates.
    /// </summary>
    public const int SmvDepth = 100_000;

    /// <summary>Instances of SMV modules, which can double with each level.</summary>
    public const int SmvInstances = 100_000;

    /// <summary>Depth of SMV modules, and of arrays. Each level lengthens the names below it.</summary>
    public const int SmvModuleNesting = 200;

    /// <summary>Variables of an SMV model, with each element of an array as one.</summary>
    public const int SmvElements = 100_000;

    /// <summary>Bits of an SMV word.</summary>
    public const int SmvWordWidth = 1_024;

    /// <summary>Bits of state and input in an SMV model. The diagrams recurse twice this deep.</summary>
    public const int SmvBits = 100_000;

    /// <summary>Gates of a model's circuit, whose operands share one array.</summary>
    public const int Gates = 500_000_000;

    /// <summary>Bytes in an AIGER file, which is held whole.</summary>
    public const int AigerBytes = 512 << 20;

    /// <summary>Bytes of the netlist that Yosys makes of a design, which is held whole.</summary>
    public const int DesignBytes = 1 << 30;

    /// <summary>
    /// Inputs and latches of a design or an AIGER file. A binary one does not list its inputs, so its size is no bound.
    /// </summary>
    public const int AigerSignals = 100_000;

    /// <summary>States and transitions together of a listed model that gets a certificate. Its table becomes gates.</summary>
    public const int CertifiedListing = 100_000;

    /// <summary>Rows of a recording. Each column that is kept has an array of them.</summary>
    public const int Rows = 200_000_000;

    /// <summary>Columns, keys or signal names of a recording.</summary>
    public const int Columns = 1_000_000;

    /// <summary>Characters in a row of a table, a line of JSON or a word of VCD.</summary>
    public const int RowLength = 4 << 20;

    /// <summary>Bits of a vector in VCD.</summary>
    public const int VectorWidth = 65_536;

    /// <summary>Digits on either side of a recorded number's decimal mark. A double needs up to 324.</summary>
    public const int RecordedDigits = 400;

    /// <summary>States that <c>--every</c> may make of a recording.</summary>
    public const int Ticks = 50_000_000;

    /// <summary>Cases of a recording. Each has a result of its own.</summary>
    public const int Cases = 10_000_000;

    /// <summary>
    /// How many times its size a gzipped file may grow to, beyond <see cref="FreeGzipBytes"/>. Deflate stops at 1,032.
    /// </summary>
    public const int GzipGrowth = 500;

    public const int FreeGzipBytes = 16 << 20;

    /// <summary>Rows of a recording that JSON lists for one track.</summary>
    public const int ReportedRows = 1_000;

    /// <summary>
    /// Depth of a value in a TLC state or in JSON, and of scopes in VCD. Each level lengthens the names of the variables below
    /// it.
    /// </summary>
    public const int ValueNesting = 200;

    /// <summary>Members up to which a set that TLC prints by its construction is listed, to compare it by value.</summary>
    public const int ListedTlaSet = 4_096;

    /// <summary>Variables of a SAT or QBF instance. Every state lists nearly all of them, so the output is quadratic.</summary>
    public const int ReductionVariables = 5_000;

    /// <summary>A <c>let</c> with more nodes prints as its name, because its expansion may be exponential.</summary>
    public const int ExpandedLetNodes = 10_000;

    /// <summary>Levels of an explanation. Common JSON parsers refuse deeper documents.</summary>
    public const int ExplanationDepth = 400;

    /// <summary>Nodes of an explanation, which can be exponentially many under <c>let</c>.</summary>
    public const int ExplanationNodes = 20_000;

    /// <summary>States and formula nodes in an explanation, summed: every node repeats its track and its formula.</summary>
    public const int ExplanationSize = 10_000_000;

    /// <summary>Subformulas that <c>--vacuity</c> tries. Each is a whole check.</summary>
    public const int VacuityChecks = 1_000;

    /// <summary>Warnings of one kind for a check. That is enough for any formula that a person reads the warnings of.</summary>
    public const int WarningsOfAKind = 100;

    /// <summary>Explaining gets this many steps, or ten times those of deciding if that is more.</summary>
    public const long ExplanationSteps = 1_000_000_000;

    /// <summary>After a long check it may take this many times the steps of that.</summary>
    public const int ExplainingTimesDeciding = 10;
}
