FROM python:3.12-slim

RUN useradd --system --create-home --uid 10001 windsite
COPY requirements.txt /source/
RUN pip install --no-cache-dir -r /source/requirements.txt
COPY . /source
RUN pip install --no-cache-dir --no-deps /source && rm -r /source

USER windsite
WORKDIR /home/windsite
ENV PYTHONUNBUFFERED=1 OPENBLAS_NUM_THREADS=1
EXPOSE 8000
CMD ["windsite", "serve", "--host", "0.0.0.0"]
