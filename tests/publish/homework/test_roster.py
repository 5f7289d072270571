import pytest

from shaftlib import InputError
from shaftlib.publish.homework.roster import Student, read_roster

CLEAN = "Name,Student ID\nStudent Öne,007\nStudent Two,1002\n"
BOTH = [Student("Student Öne", "007"), Student("Student Two", "1002")]


def read(tmp_path, text, encoding="utf-8", name="class.csv"):
    (tmp_path / name).write_bytes(text.encode(encoding))
    return read_roster(tmp_path / name)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_encodings_and_line_endings(tmp_path, encoding, ending):
    assert read(tmp_path, CLEAN.replace("\n", ending), encoding).students == BOTH


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace(",", ";"),
        CLEAN.replace(",", "\t"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Machine design, spring term\n\n" + CLEAN.replace("\n", "\n,\n\n"),
        " STUDENT_ID , name \n007 ,  Student   Öne\n1002.0,Student Two\n",
        'Name,ID\nStudent O\u0308ne,"=""007"""\nStudent Two,1002\nStudent Two,1002\n',
        CLEAN + CLEAN,
        CLEAN + "---,---\n",
        CLEAN.replace("Name", "First name"),
        "First name,Surname,ID number,Email address\n"
        "Student,Öne,007,one@example.org\nStudent,Two,1002,two@example.org\n",
        "Student,ID,SIS User ID,Section\n    Points Possible,,,\n"
        'Student Öne,1,007,A\nStudent Two,2,1002,A\n"Student, Test",3,,A\n',
        "OrgDefinedId,Last Name,First Name\n#007,Öne,Student\n#1002,Two,Student\n",
    ],
)
def test_exports_read_like_a_clean_roster(tmp_path, text):
    assert read(tmp_path, text).students == BOTH


def test_a_roster_of_names_alone(tmp_path):
    assert read(tmp_path, 'Name\n"One, Student"\n').students == [Student("One, Student", "")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no header row"),
        ("Student One\nStudent Two\n", "no header row"),
        ("Name,ID\n\n", "lists no students"),
        ("Name\nStudent One\nstudent one\n", "lines 2 and 3"),
        ("Name,ID\nStudent One,1\nStudent Two,1\n", 'both have the ID "1"'),
        ("Name,ID\nOne, Student,1\n", "line 2 has more cells"),
        ('Name,ID\n"Student One,1\nStudent Two,2\n', "quote left open"),
        ("Name,ID\nStudent One,1.23457E+11\n", "rounded the ID"),
        ("Name\n" + "x" * 201, "over 200 characters"),
        ("Name\n" + "x" * 200_000, "line 2"),
    ],
    ids=range(10),
)
def test_faults_name_their_cause(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, text)


def test_a_stray_byte_does_not_garble_every_accent(tmp_path):
    (tmp_path / "class.csv").write_bytes(CLEAN.encode() + b"Student \xe9,3\n")
    with pytest.raises(InputError, match="line 4: a character is damaged"):
        read_roster(tmp_path / "class.csv")


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Студент Один", "cp1251"),
        ("Μαθητής Ένα", "cp1253"),
        ("תלמיד אחד", "cp1255"),
        ("学生甲", "gbk"),
        ("학생 하나", "cp949"),
        ("学生 いち", "shift_jis"),
        ("Student Biały", "cp1250"),
        ("Студент Один", "cp866"),
    ],
)
def test_a_regional_code_page_is_refused_and_not_garbled(tmp_path, name, encoding):
    (tmp_path / "class.csv").write_bytes(f"Name,ID\n{name},1\n".encode(encoding))
    with pytest.raises(InputError, match="UTF-8"):
        read_roster(tmp_path / "class.csv")


@pytest.mark.parametrize("name", ["Þórðardóttir", "Conceição", "Jäääär", "Løß-Müßig", "«Élève»"])
def test_western_names_rich_in_accents_are_read(tmp_path, name):
    (tmp_path / "class.csv").write_bytes(f"Name,ID\n{name},1\n".encode("cp1252"))
    assert read_roster(tmp_path / "class.csv").students[0].name == name


def test_a_workbook_file_is_refused(tmp_path):
    with pytest.raises(InputError, match="Save it as CSV"):
        read(tmp_path, "PK", name="class.xlsx")
