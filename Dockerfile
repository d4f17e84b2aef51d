FROM python:3.11-slim-bookworm

# So that PDF reports can print names in any script.
RUN apt-get update && apt-get install -y --no-install-recommends fonts-noto-core fonts-noto-cjk \
  && rm -rf /var/lib/apt/lists/*
RUN useradd --create-home --uid 10001 wildbounds
WORKDIR /srv/wildbounds
COPY requirements.txt .
RUN pip install --no-cache-dir -r requirements.txt
COPY . .

USER wildbounds
ENV WILDBOUNDS_BIND=0.0.0.0:8050 PYTHONUNBUFFERED=1
RUN python -c "import app; app.warm_up()"

EXPOSE 8050
HEALTHCHECK --interval=30s --timeout=5s --start-period=30s \
  CMD ["python", "-m", "components.web.probe"]
CMD ["gunicorn", "app:server"]
