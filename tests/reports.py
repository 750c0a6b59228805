"""Reports as a reader meets them: the first screen's text, a PDF's pages, a workbook's cells."""

import io

import openpyxl
from pypdf import PdfReader

from tests.inputs import assessed
from windsite.cli import reports


def first_screen(content, **options):
    """The report's first section, on one line."""
    text = reports.summary(assessed(content, **options), "Site", "en")
    return text.partition("DATA AND QUALITY")[0].replace("\n", " ")


def download(person, run, name):
    return person.get(f"assessments/{run}/{name}").content


def pdf_pages(content):
    return [page.extract_text() for page in PdfReader(io.BytesIO(content)).pages]


def cells(content):
    book = openpyxl.load_workbook(io.BytesIO(content))
    return [cell for sheet in book for row in sheet.iter_rows() for cell in row]
