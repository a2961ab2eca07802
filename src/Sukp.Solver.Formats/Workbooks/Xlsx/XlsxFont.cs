namespace Sukp.Solver.Formats.Workbooks.Xlsx;

/// <summary>The part of a font that changes what its text says.</summary>
internal readonly record struct XlsxFont(bool IsStruckOut, bool IsRaised)
{
    /// <summary>At a font, or at the properties of a run of text.</summary>
    public static XlsxFont Read(XmlCursor xml)
    {
        (bool isStruck, bool isRaised) = (false, false);
        int scope = xml.Enter();
        while (xml.NextChild(scope))
        {
            isStruck |= xml.Name == "strike" && xml.Attribute("val") is not ("0" or "false");
            isRaised |= xml.Name == "vertAlign" && xml.Attribute("val") == "superscript";
        }

        return new XlsxFont(isStruck, isRaised);
    }
}
