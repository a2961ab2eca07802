using System.Globalization;
using System.Text;
using System.Xml;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Workbooks;

/// <summary>
/// Streams a workbook's XML in bounded memory. It knows names without their namespaces, so Strict workbooks and any
/// prefixes read alike.
/// </summary>
internal sealed class XmlCursor : IDisposable
{
    // The XML reader holds every open tag, the node at hand and every name that it has met in memory.
    private const int MaxDepth = 256;
    private const int MaxNodeLength = 1 << 24;
    private const int MaxLengthOfNames = 1 << 18;

    // What Enter gives for an element with no content.
    private const int Nowhere = int.MaxValue;

    private readonly NodeLimitedStream _input;
    private readonly XmlReader _reader;
    private readonly string _place;
    private readonly StringBuilder _text = new();

    /// <param name="xml">It is disposed with the cursor.</param>
    /// <param name="place">How messages name the file.</param>
    /// <param name="isUtf8">Whether it was decoded already, whatever encoding it declares.</param>
    public XmlCursor(Stream xml, string place, bool isUtf8 = false)
    {
        (_input, _place) = (new NodeLimitedStream(xml, this), place);
        XmlReaderSettings settings = new()
        {
            // Only so that a declaration shows as a node, and is refused by name. Nothing is fetched or expanded.
            DtdProcessing = DtdProcessing.Parse,
            MaxCharactersFromEntities = 1,
            XmlResolver = null,
            CheckCharacters = false,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            NameTable = new LimitedNames(this),
        };
        _reader = isUtf8 ? XmlReader.Create(new StreamReader(_input), settings) : XmlReader.Create(_input, settings);
    }

    /// <summary>Of the element or the attribute at hand.</summary>
    public string Name => _reader.LocalName;

    /// <summary>Of the attribute or the text at hand.</summary>
    public string Value => _reader.Value;

    public bool IsElement => _reader.NodeType == XmlNodeType.Element;

    public static bool IsTrue(string? value) => value is "1" or "true";

    /// <summary>Counts and indices are never negative.</summary>
    public static int CountOf(string value) =>
        int.TryParse(
            value,
            NumberStyles.Integer & ~NumberStyles.AllowLeadingSign,
            CultureInfo.InvariantCulture,
            out int count
        )
            ? count
            : throw new InvalidDataException("No count.");

    /// <summary>The scope of the element at hand, within which the methods below move.</summary>
    public int Enter()
    {
        _reader.MoveToElement();
        return _reader.IsEmptyElement ? Nowhere : _reader.Depth;
    }

    /// <summary>Moves to the next element at any depth. Without a scope, to the document's end.</summary>
    public bool NextElement(int scope = -1)
    {
        while (NextNode(scope))
        {
            if (IsElement)
                return true;
        }

        return false;
    }

    public bool NextChild(int scope)
    {
        while (NextElement(scope))
        {
            if (_reader.Depth == scope + 1)
                return true;
        }

        return false;
    }

    /// <summary>Moves to the next element or text.</summary>
    public bool NextNode(int scope)
    {
        while (scope != Nowhere && Read() && _reader.Depth > scope)
        {
            if (_reader.NodeType != XmlNodeType.EndElement)
                return true;
        }

        return false;
    }

    public bool NextAttribute() => _reader.MoveToNextAttribute();

    public string? Attribute(string name)
    {
        string? value = null;
        for (bool more = _reader.MoveToFirstAttribute(); more && value is null; more = NextAttribute())
            value = Name == name && _reader.Prefix != "xmlns" ? Value : null;
        _reader.MoveToElement();
        return value;
    }

    public int Count(string attribute, int otherwise) =>
        Attribute(attribute) is string value ? CountOf(value) : otherwise;

    /// <summary>All the text within the element at hand.</summary>
    public string ReadText()
    {
        string first = "";
        _text.Clear();
        int scope = Enter();
        while (NextNode(scope))
        {
            if (first == "")
                first = Value;
            else if (_text.Append(Value).Length > MaxNodeLength)
                throw OverLimit($"{MaxNodeLength:N0} characters in one text");
        }

        return _text.Length == 0 ? first : first + _text;
    }

    public void Skip()
    {
        int scope = Enter();
        while (NextNode(scope)) { }
    }

    public void CheckStyleCount(int count)
    {
        if (count > CellStyle.MaxCount)
            throw OverLimit($"{CellStyle.MaxCount:N0} styles");
    }

    public void Dispose()
    {
        _reader.Dispose();
        _input.Dispose();
    }

    private bool Read()
    {
        _input.NodeLength = 0;
        if (!_reader.Read())
            return false;
        if (_reader.NodeType == XmlNodeType.DocumentType)
            throw new InvalidInputException(
                _place,
                "The workbook declares XML entities, and the limit on those is none. "
                    + "Save it again from a spreadsheet program."
            );
        return _reader.Depth <= MaxDepth ? true : throw OverLimit($"{MaxDepth:N0} levels");
    }

    private LimitExceededException OverLimit(string what) => new(_place, $"The workbook is over the limit of {what}.");

    private sealed class LimitedNames(XmlCursor cursor) : NameTable
    {
        private int _length;

        public override string Add(string key) => Get(key) ?? Counted(base.Add(key));

        public override string Add(char[] key, int start, int len) =>
            Get(key, start, len) ?? Counted(base.Add(key, start, len));

        private string Counted(string name) =>
            (_length += name.Length) <= MaxLengthOfNames
                ? name
                : throw cursor.OverLimit($"{MaxLengthOfNames:N0} characters in the names of its tags");
    }

    private sealed class NodeLimitedStream(Stream source, XmlCursor cursor) : Stream
    {
        public int NodeLength { get; set; }

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override int Read(byte[] buffer, int offset, int count)
        {
            int read = source.Read(buffer, offset, count);
            return (NodeLength += read) <= MaxNodeLength
                ? read
                : throw cursor.OverLimit($"{MaxNodeLength:N0} bytes in one tag or text");
        }

        public override void Flush() { }

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            source.Dispose();
            base.Dispose(disposing);
        }
    }
}
